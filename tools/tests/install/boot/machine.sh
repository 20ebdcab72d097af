# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The scratch system as a machine in QEMU: its two disks, its firmware, and one boot.
# It is for scripts that have read lib.sh and foreign.sh.
: "${work:?}" "${lend_tools:?}"
PATH=$PATH:/usr/sbin:/sbin

qemu=(qemu-system-aarch64 -M virt -cpu cortex-a53 -m 1024 -nodefaults -nic none -display none)

make_disks() {
	rm -f "$work"/{root,boot}.img
	mkfs.vfat -C "$work/boot.img" 16384 >/dev/null
	mcopy -s -i "$work/boot.img" "$work"/root/boot/firmware/* ::
	as_root rm -r "$work"/root/boot/firmware/* "$work"/root/usr/lib/{x86_64-linux-gnu,gcc-cross}
	truncate -s 3G "$work/root.img"
	as_root mke2fs -q -t ext4 -E lazy_itable_init=0 -d "$work/root" "$work/root.img"
}

# The reverse, for more work in the chroot. Only this needs a loop device.
open_disks() {
	as_root rm -rf --one-file-system "$work/root"
	mkdir "$work/disk"
	# shellcheck disable=SC2016 # for the inner shell
	natively sh -ec 'mount -o loop "$0/root.img" "$0/disk" && cp -a "$0/disk" "$0/root"' "$work"
	as_root mcopy -s -i "$work/boot.img" '::*' "$work/root/boot/firmware"
	as_root sh -ec "$lend_tools" - "$work/root"
}

make_machine() {
	need qemu-system-arm device-tree-compiler cpio e2fsprogs dosfstools mtools
	gcc -O2 -D_GNU_SOURCE -o "$work/dtparams" "$TOP"/tools/{rig/dtparams/dtparams,monoledctl/base/util}.c
	"${qemu[@]}" -M "dumpdtb=$work/qemu.dtb" 2>/dev/null
	dtc -q -I dtb -O dts "$work/qemu.dtb" |
		cat - "$TOP"/tools/{rig/board,tests/install/boot/pi}.dtsi |
		dtc -q -@ -I dts -O dtb -o "$work/board.dtb"
	cp "$work"/root/boot/vmlinuz-* "$work/kernel"
	pack_initramfs "$work/initramfs" >"$work/initramfs.cpio"
	make_disks
}

# A line for each overlay in config.txt: its name and its parameters. The board's buses are
# always on, so their parameters are left out. Any filter but [all] ends the test.
overlays_in_config() {
	mtype -i "$work/boot.img" ::config.txt | cut -c1-98 | awk '
		/^\[/ && !/^\[all\]/ { exit 1 }
		sub(/^dtoverlay=/, "") { printf "\n%s", $0; open = $0 != "" }
		open && sub(/^dtparam=/, "") { printf ",%s", $0 }
		END { print "" }'
}

# As a Pi's firmware: it reads only the boot partition.
apply_config() {
	local words

	cp "$work"/{board,tree}.dtb
	overlays_in_config >"$work/overlays"
	while IFS=, read -ra words; do
		((${#words[@]})) || continue
		mcopy -no -i "$work/boot.img" "::overlays/${words[0]}.dtbo" "$work/overlay.dtbo"
		"$work/dtparams" "$work/overlay.dtbo" "${words[@]:1}" | dtc -q -o "$work/applied.dtbo"
		fdtoverlay -i "$work/tree.dtb" -o "$work/tree.dtb" "$work/applied.dtbo"
	done <"$work/overlays"
}

# run_machine reboot|poweroff CASE...
run_machine() {
	local status=0

	apply_config
	rm -rf "$work/files"
	mkdir -p "$work/files/run/systemd/system"
	cp -rT "$TOP/tools/tests/install" "$work/files/run/tests"
	cp "$work"/files/run/{tests/boot/boot-test.service,systemd/system}
	echo "$*" >"$work/files/run/plan"
	chmod -R a+rX "$work/files"
	pack_initramfs "$work/files" | cat "$work/initramfs.cpio" - >"$work/initrd"

	# The guest's clock counts its instructions, so a slow host sets off no time-out in it.
	# Unlike the rig's, that clock does not leap while the guest waits, as it does for its disks.
	timeout --foreground 1800 "${qemu[@]}" -icount shift=0 -no-reboot \
		-kernel "$work/kernel" -dtb "$work/tree.dtb" -initrd "$work/initrd" \
		-append 'console=ttyAMA0 console=tty1 panic=-1 oops=panic norandmaps cryptomgr.notests
			systemd.getty_auto=no systemd.wants=boot-test.service' \
		-drive "file=$work/root.img,format=raw,if=none,id=root,cache=unsafe" \
		-drive "file=$work/boot.img,format=raw,if=none,id=boot,cache=unsafe" \
		-device virtio-blk-pci,drive=root -device virtio-blk-pci,drive=boot \
		-serial "file:$work/console" -chardev "file,id=results,path=$work/serial" \
		-device pci-serial,chardev=results </dev/null || status=$?
	tail -n 20 "$work/console"
	tr -d '\r' <"$work/serial" | tee "$work/results"
	((status == 0))
	grep -qx '@ok all is well' "$work/results"

	# The simulator's last words
	grep -a 'oledsim: final' "$work/console"
	[[ $(grep -ac 'oledsim: final . lit=0 on=0 pump=0 .*broken=0' "$work/console") == 4 ]]
	echo '@ok each panel ends dark' >>"$work/results"
}
