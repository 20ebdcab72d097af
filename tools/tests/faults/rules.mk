# SPDX-License-Identifier: GPL-2.0-only

OPS ?= 100000
SEED ?= 1

.PHONY: soak
soak: ## random drawing, settings, faults and rebinding: OPS operations from SEED
	@RIG_OPTIONS='-t 0 -a SOAK_OPS=$(OPS) -a SOAK_SEED=$(SEED)' \
		tools/tests/harness/test.sh '^faults-soak$$/$(T)'

.PHONY: sweep
sweep: ## the fault tests in full: every cut position, on every kind of bus
	@RIG_OPTIONS='-t 0 -a THOROUGH=1' \
		tools/tests/harness/test.sh '$(or $(value T),^faults-(cuts|faults|lifetime_console|noise)$$)'

.PHONY: test-parallel
test-parallel: ## lifetime, removal, mappings and a short soak on the debug kernel, with two CPUs at once
	@FLAVOUR=debug JOBS=1 RIG_OPTIONS='-P -a SOAK_OPS=400 -a SOAK_SEED=$(SEED)' \
		tools/tests/harness/test.sh '$(or $(value T),-(lifetime.*|mapping|removal|soak)$$)'
