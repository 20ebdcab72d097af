# SPDX-License-Identifier: GPL-2.0-only

.PHONY: lint
lint: overlays ## checkpatch, shellcheck, ruff, mypy, sparse, W=1 and dt-schema; CHECKS and FILES pick some
	@tools/tests/lint/lint.sh $(CHECKS)
