# SPDX-License-Identifier: GPL-2.0-only

.PHONY: tables
tables: ## write the tables of chips, settings, options and boards into the files that repeat them
	@tools/tables/update.sh
