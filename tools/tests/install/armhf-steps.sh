#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# In armhf.sh's system: install by the route $1, and try what needs no panel.
set -euxo pipefail
# shellcheck source=tools/tests/install/checks.sh
. "$(dirname "$0")/checks.sh"
cd /mnt/monoled

# The stand-in for python3 cannot load Pillow's Arm code.
arm_python() {
	/mnt/qemu /usr/bin/python3 "$@"
}

if [[ $1 == source ]]; then
	make install
	make deb
else
	apt-get -qq update
	apt-get -qq --no-install-recommends install ./build/monoled_*_armhf.deb xfonts-base
fi
says ', armv7l: installed' dkms status
arm_python -c 'import monoled.adafruit'

# The library is loaded at run time, so only using it shows that its headers fit.
apt-get -qq --no-install-recommends install gcc libc6-dev
headers=$(bash tools/packaging/magick-headers.sh /tmp/magick)
make -s -C tools/monoledctl O=/tmp/tool MAGICK_INCLUDE="$headers" LIBS= \
	MAIN=../tests/tool/host/fit.c SOURCES='base/util.c image/*.c'
mv /tmp/tool/monoledctl /tmp/fit
arm_python - <<'END'
import random, subprocess
from PIL import Image
picture = Image.frombytes("1", (128, 64), random.randbytes(1024))
picture.save("/tmp/noise.png")
with open("/tmp/got.pbm", "wb") as got:
    subprocess.run(["/tmp/fit", "/tmp/noise.png"], stdout=got, check=True)
assert Image.open("/tmp/got.pbm").tobytes() == picture.tobytes()
END
