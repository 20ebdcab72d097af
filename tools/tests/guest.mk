# SPDX-License-Identifier: GPL-2.0-only

# SUBJECT/NAME.c becomes /tests/SUBJECT-NAME.
TEST_SOURCES := $(wildcard $(patsubst %,tools/tests/%/*.c,driver faults sim tool))
GUEST_FILES += $(addprefix $(ROOT)/tests/,$(subst /,-,$(TEST_SOURCES:tools/tests/%.c=%)))

$(ROOT)/tests/%: $(OBJ)/tools/tests/$$(subst -,/,$$*).o $(HARNESS)
	$(GUEST_LINK)
