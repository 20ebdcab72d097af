// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/doctor.h"
#include "command.h"

static int doctor_main(const char *panel_arg, char **args)
{
	struct panel *all = panel_all();
	bool have_module = check_module(), described = true, explained;

	if (panel_arg && all) {
		check_panel(panel_choose(panel_arg));
	} else {
		for (struct panel *panel = all; panel; panel = panel->next)
			check_panel(panel);
		described = check_unbound(have_module) || all;
	}
	explained = described || explain_modprobe();
	if (boot_dir())
		check_config(boot_dir(), explained);
	if (!explained)
		explain_no_panel();
	check_next_boot(described);
	if (!fault_count())
		puts("No fault found. If the picture looks wrong, run 'monoledctl test'.\n"
		     "If it is still dark, the overlay's chip= or external_vcc may be wrong.");
	return fault_count() ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct command doctor_command = {
	"doctor", "", "say why a panel is dark, and what to do",
	.run = doctor_main,
};
