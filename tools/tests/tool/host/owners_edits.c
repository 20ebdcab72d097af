// SPDX-License-Identifier: GPL-2.0-only
/*
 * An owner edits at random between runs of setup, and then runs --undo. None of
 * the owner's lines may be lost or change its meaning, and none of setup's stay.
 *
 * The test knows the owner's lines by a tab at their end, which setup ignores.
 */
#include <setjmp.h>
#include <stdarg.h>
#include <unistd.h>

#include "setup/setup.h"

#define MAX_LINES 400
#define REPLACED "# Replaced by monoledctl setup: "

struct text {
	const char *lines[MAX_LINES];
	int count;
};

/* What the round has done so far */
static struct {
	const char *path, *end, *history;
	bool config;		/* else it is a file for modprobe */
	bool old;		/* the file has the first release's marks */
	bool edited, marks_damaged;
	bool copied;		/* the owner has a line just like one of setup's */
	bool unsure;		/* setup cannot know all its lines, and may leave some */
	bool stand_in;		/* an [all] or a "dtoverlay=" may stand in for setup's */
} now;

static const char *fixtures;
static jmp_buf refusal;
static bool may_refuse;
static int serial, edits, refusals;

/* As the first release leaves it: only the panel at 0x3c has a kept file. */
bool kept_by_setup(const char *device)
{
	return !strcmp(device, "1-003c");
}

/* In the place of the C library's */
void errx(int status, const char *message, ...)
{
	if (may_refuse)
		longjmp(refusal, status);
	fprintf(stderr, "%s\nrefused: %s\n", now.history, message);
	exit(status);
}

/* One of @choices, which end with a NULL */
static const char *pick(const char * const *choices)
{
	int count = 0;

	while (choices[count])
		count++;
	return choices[random() % count];
}

static const char *contents(const char *path)
{
	size_t size;

	return read_file("", path, &size) ?: "";
}

static void note_step(const char *step)
{
	now.history = format("%s--- after %s:\n%s\n", now.history, step, contents(now.path));
}

static void check(bool holds, const char *what, const char *line)
{
	if (holds)
		return;
	fprintf(stderr, "%s\n%s: %s\n", now.history, what, line);
	exit(EXIT_FAILURE);
}

static void insert(struct text *text, int at, const char *line)
{
	check(text->count < MAX_LINES, "too many lines", line);
	memmove(&text->lines[at + 1], &text->lines[at], (text->count++ - at) * sizeof(line));
	text->lines[at] = line;
}

static const char *take(struct text *text, int at)
{
	const char *line = text->lines[at];

	memmove(&text->lines[at], &text->lines[at + 1], (--text->count - at) * sizeof(line));
	return line;
}

static void append_file(struct text *text, const char *path)
{
	for (char *rest = format("%s", contents(path)); rest && *rest;) {
		char *line = strsep(&rest, "\n");

		*strchrnul(line, '\r') = '\0';
		if (starts_with(line, "include "))
			append_file(text, format("%s/oled.txt", parent(path)));
		else
			insert(text, text->count, line);
	}
}

/* With the included file in the place of its line */
static struct text *load(void)
{
	struct text *text = zalloc(sizeof(*text));

	append_file(text, now.path);
	return text;
}

static void store(const char *path, const struct text *text)
{
	FILE *file = fopen(path, "w");

	for (int i = 0; i < text->count; i++)
		fprintf(file, "%s%s", text->lines[i], now.end);
	fclose(file);
}

static bool is_owners(const char *line)
{
	return *line && line[strlen(line) - 1] == '\t';
}

static bool is_mark(const char *line)
{
	return *line == '#' && !is_owners(line);
}

static bool opens_block(const char *line)
{
	return is_mark(line) && (strstr(line, "checksums") || strstr(line, "From here"));
}

static bool ends_block(const char *line)
{
	return is_mark(line) && strstr(line, "End of");
}

/* Whether a new line at @at would be outside setup's marks */
static bool is_outside(const struct text *text, int at)
{
	int depth = 0;

	while (at--)
		depth += opens_block(text->lines[at]) - ends_block(text->lines[at]);
	return !depth;
}

static bool is_neutral(const char *line)
{
	return is_one_of(trimmed(line), WORDS("[all]", "dtoverlay="));
}

static const char *as_typed(const char *line)
{
	return starts_with(line, REPLACED) ? line + strlen(REPLACED) : line;
}

static int count_of(const struct text *text, const char *wanted, bool only_owners)
{
	int count = 0;

	for (int i = 0; i < text->count; i++)
		count += !strcmp(trimmed(as_typed(text->lines[i])), wanted) &&
			 (!only_owners || is_owners(text->lines[i]));
	return count;
}

/* Between the marks, nobody could tell an owner's copy of setup's line from the line. */
static bool has_copy(const struct text *text)
{
	for (int i = 0; i < text->count; i++)
		if (!is_owners(text->lines[i]) && !is_neutral(text->lines[i]) &&
		    count_of(text, text->lines[i], true))
			return true;
	return false;
}

static const char *typed_line(void)
{
	static const char * const config[] = {
		"gpu_mem=%d", "# note %d", "dtoverlay=other%d", "dtparam=audio=on,x=%d",
		"dtparam=brightness=%d", "[pi4]", "[pi5]", "[all]", "dtoverlay=", "",
		"dtoverlay=monoled-i2c,address=0x3d,width_mm=%d",
		"dtoverlay=monoled-i2c,width_mm=%d", "dtoverlay=monoled-spi,width_mm=%d",
		"#dtoverlay=monoled-spi,height_mm=%d", NULL,
	};
	static const char * const modprobe[] = {
		"blacklist other%d", "# note %d", "rtc-ds%d", "options monoled idle_off=%d", "",
		"softdep other pre: bus%d", "options monoled i2c_bus=%d address=0x3d", NULL,
	};
	const char *line = format(now.config ? pick(config) : pick(modprobe), ++serial);

	/* A list of modules has no options. */
	if (now.old && starts_with(line, "options") && strstr(contents(now.path), "i2c-dev"))
		return typed_line();
	/* Beside the first release's lines, some look just like them. */
	now.unsure |= now.old && (strstr(line, "monoled") || strstr(line, "brightness"));
	now.stand_in |= now.old && is_neutral(line);
	return format("%s\t", line);
}

static int random_place(const struct text *text)
{
	return random() % (text->count + 1);
}

static int place_outside(const struct text *text)
{
	int at = random_place(text);

	while (!is_outside(text, at))
		at--;
	return at;
}

/* Takes the block that starts at @at out of @text. */
static struct text *cut_block(struct text *text, int at)
{
	struct text *block = zalloc(sizeof(*block));

	do {
		insert(block, block->count, take(text, at));
	} while (at < text->count && !is_outside(block, block->count));
	return block;
}

static void edit_mark(struct text *text, int at)
{
	if (opens_block(text->lines[at]) && !now.marks_damaged && random() % 2) {
		const struct text *block = cut_block(text, at);

		at = place_outside(text);
		for (int i = 0; i < block->count; i++)
			insert(text, at + i, block->lines[i]);
	} else if (!now.copied && !now.marks_damaged) {
		take(text, at);
		now.marks_damaged = true;
	}
}

/* What the owner changes, comments out, copies or moves away is the owner's. */
static void edit_setups_line(struct text *text, int at)
{
	const char *line = text->lines[at];
	/* With the first release's marks, only that way of changing a line can be seen. */
	int kind = now.old ? 0 : random() % (now.marks_damaged ? 3 : 5);

	now.stand_in |= is_neutral(line);
	if (kind == 0) {
		text->lines[at] = format("#%s\t", line);
		now.unsure |= now.old;
	} else if (kind == 1 && strchr(line, '-')) {
		text->lines[at] = format("%s%cheight_mm=%d\t", line, now.config ? ',' : ' ',
					 ++serial);
	} else if (kind == 2) {
		take(text, at);
	} else if (kind > 2) {
		if (kind == 3)
			take(text, at);
		insert(text, place_outside(text), format("%s\t", line));
		now.copied = true;
	}
}

static void edit(void)
{
	struct text *text = load();
	int at = random_place(text);
	const char *line = at < text->count && random() % 3 ? text->lines[at] : NULL;

	now.copied |= has_copy(text);
	if (!line) {
		insert(text, at, typed_line());
	} else if (is_mark(line)) {
		edit_mark(text, at);
	} else if (!is_owners(line)) {
		edit_setups_line(text, at);
	} else if (*line != '#' && random() % 4 == 0) {
		text->lines[at] = format("#%s", line);
	} else if (!starts_with(line, REPLACED) && !(now.old && *line == '#')) {
		take(text, at);
		now.unsure |= now.old;
		insert(text, now.copied ? place_outside(text) : random_place(text), line);
	}
	store(now.path, text);
	now.edited = true;
	edits++;
	note_step("a change by the owner");
}

static void move_block_to_include(void)
{
	struct text *text = load();

	for (int at = 0; at < text->count && !now.marks_damaged; at++) {
		if (!opens_block(text->lines[at]))
			continue;
		store(format("%s/oled.txt", parent(now.path)), cut_block(text, at));
		insert(text, at, "include oled.txt");
		store(now.path, text);
		now.edited = true;
		note_step("moving a block to oled.txt");
		return;
	}
}

static void set_up_config(void)
{
	static const char * const overlays[] = { I2C_OVERLAY, I2C_OVERLAY, SPI_OVERLAY, NULL };
	static const char * const names[] = {
		"refresh_interval", "precharge1", "precharge2", "clock_div", "clock_freq",
		"threshold", "com_offset", "brightness",
	};
	struct edit change = { .overlay = pick(overlays), .board = random() % 4 ? NULL : "argon" };
	struct param *params = NULL;

	saved_forget();
	for (const struct overlay_entry *entry = saved_entries(parent(now.path)); entry;
	     entry = entry->next)
		if (!strcmp(entry->name, change.overlay) && !param_find(entry->params, "address"))
			change.entry = entry;
	for (size_t i = random() % 2 * ARRAY_SIZE(names); i < ARRAY_SIZE(names); i++)
		param_set(&params, names[i], format("%ld", 1 + random() % 15));
	change.params = params;
	/* As for --no-keys, or another board */
	if (change.entry && random() % 5 == 0)
		change.overlay = NULL;
	config_save(parent(now.path), &change);
}

static void set_up_modprobe(void)
{
	static const char * const wanted[] = {
		"i2c-dev\n", "i2c-dev\nmonoled\n",
		"options monoled i2c_bus=1 address=0x3c\nsoftdep monoled pre: i2c_bcm2835\n",
		NULL,
	};

	modprobe_write(now.path, pick(wanted));
}

/* The next of the owner's lines from @at on. There is no telling one [all] from another. */
static int next_owners(const struct text *text, int at)
{
	while (at < text->count && (!is_owners(text->lines[at]) || is_neutral(text->lines[at])))
		at++;
	return at;
}

/* What the firmware of a Pi that passes @model makes of a line */
struct meaning {
	bool applies;
	int overlay;		/* the line of that which gets its parameters, or -1 */
};

static struct meaning meaning_of(const struct text *text, int at, const char *model)
{
	struct meaning meaning = { true, -1 };

	for (int i = 0; i < at; i++) {
		const char *line = trimmed(text->lines[i]);

		if (*line == '[')
			meaning.applies = !strcmp(line, "[all]") || !strcmp(line, model);
		else if (meaning.applies && starts_with(line, "dtoverlay="))
			meaning.overlay = strcmp(line, "dtoverlay=") ? i : -1;
	}
	return meaning;
}

static void check_meaning(const struct text *old, int was, const struct text *new, int is,
			  const char *model)
{
	struct meaning before = meaning_of(old, was, model), after = meaning_of(new, is, model);
	const char *line = new->lines[is];
	const char *from = before.overlay < 0 ? "" : old->lines[before.overlay];
	const char *to = after.overlay < 0 ? "" : new->lines[after.overlay];

	if (strchr("#[\t", *line) || *old->lines[was] == '#')
		return;
	check(before.applies == after.applies, "came under another filter", line);
	/* Our overlays come and go, but no other may gain or lose a parameter. */
	if (after.applies && starts_with(line, "dtparam") && !strstr(to, "monoled"))
		check(!strcmp(to, strstr(from, "monoled") ? "" : from), "goes to another overlay",
		      line);
}

/* The owner's lines are all there, in their order. Only one for a panel may become a comment. */
static void check_owners_lines(const struct text *old, const struct text *new)
{
	int was = next_owners(old, 0), is = next_owners(new, 0);

	for (; was < old->count; was = next_owners(old, was + 1), is = next_owners(new, is + 1)) {
		const char *line = as_typed(old->lines[was]);

		check(is < new->count, "lost", line);
		check(!strcmp(as_typed(new->lines[is]), line) ||
		      (line != old->lines[was] && !strcmp(new->lines[is], format("#%s", line))),
		      "lost", line);
		if (line == old->lines[was] && starts_with(new->lines[is], REPLACED))
			check(strstr(line, "monoled") || strstr(line, "dtparam"), "replaced", line);
		check_meaning(old, was, new, is, "[pi4]");
		check_meaning(old, was, new, is, "[pi5]");
	}
	check(is == new->count, "added", is < new->count ? new->lines[is] : "");
}

/* From here on, what setup has left to the owner is known as the owner's. */
static void adopt_lines(void)
{
	struct text *text = load();

	for (int i = 0; i < text->count; i++) {
		const char *line = text->lines[i];

		if (!is_owners(line) &&
		    (starts_with(line, REPLACED) || starts_with(line, "#dt") ||
		     (!is_mark(line) && is_outside(text, i))))
			text->lines[i] = format("%s\t", line);
	}
	/* Of two like lines between the marks, setup may have taken the one for the other. */
	for (int i = 0; i < text->count; i++)
		if (!is_outside(text, i) && is_neutral(text->lines[i]) && !now.old)
			text->lines[i] = trimmed(text->lines[i]);
	store(now.path, text);
}

static void set_up(void)
{
	const struct text *old = load();
	const char *before = contents(now.path);

	may_refuse = true;
	if (setjmp(refusal)) {
		check(!strcmp(contents(now.path), before), "changed, though setup refused", "");
		refusals++;
	} else if (now.config) {
		set_up_config();
	} else {
		set_up_modprobe();
	}
	may_refuse = false;
	note_step("setup");
	check_owners_lines(old, load());
	if (strcmp(contents(now.path), before)) {
		now.old = false;
		now.marks_damaged = false;
		now.unsure = false;
		if (now.edited)
			adopt_lines();
	}
}

static bool undo(void)
{
	return now.config ? config_undo(parent(now.path)) : modprobe_write(now.path, "");
}

static void check_undo(const char *original)
{
	const struct text *old = load(), *new;

	undo();
	note_step("--undo");
	new = load();
	check_owners_lines(old, new);
	for (int i = 0; i < old->count && !now.stand_in; i++) {
		const char *line = trimmed(old->lines[i]);

		check(!is_neutral(line) || count_of(new, line, false) >= count_of(old, line, true),
		      "lost", line);
	}
	for (int i = 0; i < new->count; i++) {
		const char *line = new->lines[i];

		check(!strstr(line, "monoledctl"), "a mark is left", line);
		check(is_owners(line) || is_neutral(line) || now.marks_damaged || now.unsure,
		      "a line of setup's is left", line);
	}
	check(now.edited || !strcmp(contents(now.path), original), "not as it was", original);
	check(!undo(), "a second --undo changes more", "");
}

/* Returns the file as it was before any setup. */
static const char *begin_with_old_file(void)
{
	static const char * const configs[] = { "plain", "board", "replaced", NULL };
	static const char * const others[] = { "pc.options", "pc.modules", "pi.modules", NULL };
	const char *name = now.config ? pick(configs) : pick(others);
	struct text *text = zalloc(sizeof(*text)), *own = zalloc(sizeof(*own));
	const char *original;

	append_file(text, format("%s/%s%s", fixtures, name, now.config ? ".txt" : ""));
	append_file(own, format("%s/%s.before", fixtures, name));
	for (int i = 0; i < text->count; i++)
		if (count_of(own, as_typed(text->lines[i]), false))
			text->lines[i] = format("%s\t", text->lines[i]);
	for (int i = 0; i < own->count; i++)
		own->lines[i] = format("%s\t", own->lines[i]);
	store(now.path, own);
	original = contents(now.path);
	store(now.path, text);
	return original;
}

static const char *begin_with_owners_file(void)
{
	struct text *text = zalloc(sizeof(*text));

	for (int count = random() % 6; count; count--)
		insert(text, 0, typed_line());
	store(now.path, text);
	return contents(now.path);
}

static void play_round(const char *folder, int seed)
{
	const char *original;

	srandom(seed);
	memset(&now, 0, sizeof(now));
	serial = 20;
	now.config = random() % 4;
	now.old = random() % 4 == 0;
	now.path = format("%s/%s", folder, now.config ? "config.txt" : "monoled-setup.conf");
	now.end = now.config && random() % 4 == 0 ? "\r\n" : "\n";
	now.history = format("SEED=%d ROUNDS=1\n", seed);
	unlink(format("%s/config.txt.before-monoled", folder));
	original = now.old ? begin_with_old_file() : begin_with_owners_file();
	note_step("the start");
	if (!now.old)
		set_up();
	for (int steps = random() % 10; steps; steps--)
		(random() % 4 ? edit : set_up)();
	if (now.config && random() % 8 == 0)
		move_block_to_include();
	check_undo(original);
}

/* owners_edits FIXTURES EMPTY_FOLDER SEED ROUNDS */
int main(int argc, char **argv)
{
	if (argc != 5)
		return EXIT_USAGE;
	fixtures = argv[1];
	for (int round = 0; round < atoi(argv[4]); round++) {
		void *mark = memory_mark();

		play_round(argv[2], atoi(argv[3]) + round);
		memory_release(mark);
	}
	fprintf(stderr, "%d edits; setup refused %d times\n", edits, refusals);
	return EXIT_SUCCESS;
}
