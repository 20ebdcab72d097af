# SPDX-License-Identifier: GPL-2.0-only

.PHONY: bench
bench: ## compare monoled with the kernel's own drivers in QEMU; FRAMES, and TAKE for other scenes
	@tools/rig/run.sh -t 1800 -p python3-luma.oled/sid -f tools/tests/bench/clock.py \
		-f tools/tests/bench/square.py bench '$(or $(FRAMES),128)' '$(or $(TAKE),0)'
