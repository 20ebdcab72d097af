// SPDX-License-Identifier: GPL-2.0-only
/* monoledctl's command line. */
#include <ctype.h>
#include <getopt.h>
#include <limits.h>

#include "boot.h"
#include "doctor.h"
#include "run/run.h"

static const char help[] =
	"Usage: monoledctl [OPTION]... COMMAND\n"
	"Set up, draw on and diagnose OLED panels that the monoled driver runs.\n"
	"\n"
	"  list            list the panels\n"
	"  get [NAME]...   print settings and counters; with no NAME, all of them\n"
	"  set NAME VALUE  change a setting, such as: set brightness 40\n"
	"  test            draw a card that shows a wrong chip, offset, mirror or row order\n"
	"  show FILE       fit, dither and draw a PNG, JPEG or PBM image\n"
	"  shot FILE       save what is shown, as PNG, or as PBM if FILE ends in .pbm\n"
	"  run -- PROGRAM [ARGUMENT]...\n"
	"                  run a program that drives the chip itself through /dev/i2c-N\n"
	"  doctor          say why a panel is dark, and what to do\n"
	"  bus-users       name the programs that have a panel's I2C bus open\n"
	"  overlay-prefixes [BOOT]\n"
	"                  print where a Pi's firmware looks for overlays\n"
	"\n"
	"A FILE of - is standard input or output.\n"
	"\n"
	"  -p, --panel PANEL  which of several: 1-003c, spi0.0, fb1, card1 or a path in\n"
	"                     /dev (default: $MONOLED_PANEL, or the only one)\n"
	"  -i, --invert       show: draw the negative; what is transparent stays dark\n"
	"  -n, --no-dither    show: make each pixel black or white by itself\n"
	"      --pbm          shot: write PBM whatever FILE is called\n"
	"      --chip CHIP    run: what the program is for, ssd1306 or sh1106\n"
	"      --size WxH     run: the glass that it is for, such as 128x32\n"
	"                     (default for both: told from what it sends)\n"
	"      --bus N        run: where it looks for the chip (default: where the\n"
	"      --address A    panel is; bus 1 and 0x3c for one that is not on I2C)\n"
	"  -h, --help         print this text\n"
	"  -V, --version      print the version\n";

static const char *choice;
static bool negative, dither = true, pbm;
static struct run_options run_options;

static int list(char **args)
{
	(void)args;
	panel_list();
	return EXIT_SUCCESS;
}

static int get(char **args)
{
	panel_get(panel_choose(choice), args);
	return EXIT_SUCCESS;
}

/* NAME=VALUE will do too, and a value of several words needs no quotes. */
static int change(char **args)
{
	char *value = args[0];
	const char *name = strsep(&value, "=");

	while (*++args)
		value = value ? format("%s %s", value, *args) : *args;
	if (!value)
		errx(EXIT_USAGE, "usage: monoledctl set NAME VALUE");
	panel_set(panel_choose(choice), name, value);
	return EXIT_SUCCESS;
}

static int test(char **args)
{
	const struct panel *panel = panel_choose(choice);
	struct image card;
	int width, height;

	(void)args;
	panel_size(panel, &width, &height);
	card = test_card(width, height);
	panel_draw(panel, &card);
	printf("%s should show an unbroken frame on all four edges, one smooth oval,\n"
	       "a solid corner at the top left, and TOP the right way round.\n"
	       "If not, compare it with the pictures in the manual's troubleshooting.md.\n",
	       panel->name);
	return EXIT_SUCCESS;
}

static int show(char **args)
{
	struct image image = image_load(args[0], negative);
	const struct panel *panel = panel_choose(choice);
	int width, height;

	panel_size(panel, &width, &height);
	image = image_fit(&image, width, height, dither);
	panel_draw(panel, &image);
	if (!image_any_lit(&image))
		warnx("%s lights no pixel%s", args[0],
		      negative ? "" : "; for black on transparent, use --invert");
	return EXIT_SUCCESS;
}

static int shot(char **args)
{
	panel_shot(panel_choose(choice), args[0], pbm);
	return EXIT_SUCCESS;
}

static int run(char **args)
{
	return run_program(choice, &run_options, args);
}

static int doctor(char **args)
{
	(void)args;
	return diagnose(choice) ? EXIT_FAILURE : EXIT_SUCCESS;
}

static int writers(char **args)
{
	(void)args;
	list_writers();
	return EXIT_SUCCESS;
}

static int prefixes(char **args)
{
	const char *boot = args[0] ?: boot_dir();
	char **found;

	if (!boot)
		errx(EXIT_FAILURE, "neither /boot/firmware nor /boot has a config.txt");
	if (!read_text(boot, "config.txt"))
		err(EXIT_FAILURE, "%s/config.txt", boot);
	found = overlay_prefixes(boot, config_read(boot));
	if (!*found)
		errx(EXIT_FAILURE, "%s/config.txt leads to no folder of overlays", boot);
	while (*found)
		puts(*found++);
	return EXIT_SUCCESS;
}

static const struct command {
	const char *name, *usage;
	int least, most;
	int (*run)(char **args);
} commands[] = {
	{ "list", "", 0, 0, list },
	{ "get", " [NAME]...", 0, INT_MAX, get },
	{ "set", " NAME VALUE", 1, INT_MAX, change },
	{ "test", "", 0, 0, test },
	{ "show", " FILE", 1, 1, show },
	{ "shot", " FILE", 1, 1, shot },
	{ "run", " [OPTION]... -- PROGRAM [ARGUMENT]...", 1, INT_MAX, run },
	{ "doctor", "", 0, 0, doctor },
	{ "bus-users", "", 0, 0, writers },
	{ "overlay-prefixes", " [BOOT]", 0, 1, prefixes },
	{}
};

/* Takes the options from anywhere on the line, and returns how many @words are left. */
static int parse(int argc, char **argv, char **words)
{
	static const struct option options[] = {
		{ "panel", required_argument, NULL, 'p' },
		{ "invert", no_argument, NULL, 'i' },
		{ "no-dither", no_argument, NULL, 'n' },
		{ "pbm", no_argument, NULL, 'b' },
		{ "chip", required_argument, NULL, 'c' },
		{ "size", required_argument, NULL, 's' },
		{ "bus", required_argument, NULL, 'B' },
		{ "address", required_argument, NULL, 'a' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{}
	};
	int count = 0;

	while (optind < argc) {
		/*
		 * A negative number is a bad value, not an unknown option. What follows
		 * the name of a program to run is that program's, even with no "--".
		 */
		if ((argv[optind][0] == '-' && isdigit((unsigned char)argv[optind][1])) ||
		    (count > 1 && !strcmp(words[0], "run"))) {
			words[count++] = argv[optind++];
			continue;
		}
		switch (getopt_long(argc, argv, "-p:inhV", options, NULL)) {
		case 1:
			words[count++] = optarg;
			break;
		case -1:
			while (optind < argc)
				words[count++] = argv[optind++];
			break;
		case 'p':
			choice = optarg;
			break;
		case 'i':
			negative = true;
			break;
		case 'n':
			dither = false;
			break;
		case 'b':
			pbm = true;
			break;
		case 'c':
			run_options.chip = optarg;
			break;
		case 's':
			run_options.size = optarg;
			break;
		case 'B':
			run_options.bus = optarg;
			break;
		case 'a':
			run_options.address = optarg;
			break;
		case 'h':
			fputs(help, stdout);
			exit(EXIT_SUCCESS);
		case 'V':
			puts("monoledctl " VERSION);
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_USAGE, "try 'monoledctl --help'");
		}
	}
	return count;
}

int main(int argc, char **argv)
{
	char **words = zalloc((argc + 1) * sizeof(*words));
	const struct command *command = commands;
	int count, status;

	choice = getenv("MONOLED_PANEL");
	count = parse(argc, argv, words) - 1;
	if (choice && !*choice)
		choice = NULL;
	if (count < 0) {
		fputs(help, stderr);
		return EXIT_USAGE;
	}

	while (command->name && strcmp(command->name, words[0]))
		command++;
	if (!command->name)
		errx(EXIT_USAGE, "no command is called '%s'; try 'monoledctl --help'", words[0]);
	if (count < command->least || count > command->most)
		errx(EXIT_USAGE, "usage: monoledctl %s%s", command->name, command->usage);

	status = command->run(words + 1);
	if (fflush(stdout))
		err(EXIT_FAILURE, "standard output");
	return status;
}
