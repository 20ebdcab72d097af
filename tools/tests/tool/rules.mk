# SPDX-License-Identifier: GPL-2.0-only

.PHONY: symptoms
symptoms: ## draw the pictures of Documentation/troubleshooting.md anew
	@rm -rf $(BUILD)/symptoms
	@RIG_OPTIONS='-o $(BUILD)/symptoms' tools/tests/harness/test.sh '-symptoms$$'
	@mkdir -p Documentation/symptoms
	@set -e; for glass in $(BUILD)/symptoms/*.pbm; do \
		$(BUILD)/glass -s 3 -o Documentation/symptoms/$$(basename $$glass .pbm).png $$glass; \
	done
