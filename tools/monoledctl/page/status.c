// SPDX-License-Identifier: GPL-2.0-only
#include "panel/settings.h"
#include "page.h"

#define UPDATE_US 3000000
/* Name, address and disk are read only once in this many updates. */
#define SLOW_UPDATES 5
#define SHIFT_SECONDS "60"
/* The margin must leave this many pixels, the height of the smallest font. */
#define LEAST_SIDE 6

#define NBSP NO_BREAK_SPACE

struct status {
	struct facts facts;
	struct font *choices, *font;
	struct box box;
	struct image picture;
	char text[256];		/* as last drawn */
	bool paged;		/* the text is too long, and is shown page by page */
	unsigned int updates;
};

static const char *describe(const struct facts *facts)
{
	int decimals = facts->load < 9.995 ? 2 : facts->load < 99.95;

	/* Each number has a fixed width, so that the words stay in place. */
	return format("%s\n%s\nload" NBSP "%.*f%s\nmem" NBSP "%s%d%%  disk" NBSP "%s%d%%",
		      facts->host,
		      *facts->address ? facts->address : "no" NBSP "network", decimals, facts->load,
		      facts->has_temperature ? format("  %d\u00b0C", facts->celsius) : "",
		      facts->memory < 10 ? NBSP : "", facts->memory,
		      facts->disk < 10 ? NBSP : "", facts->disk);
}

/* Returns false if the picture is the same as before. */
static bool render(struct status *status)
{
	const wchar_t *clean;
	const char *text;
	struct layout layout;
	int room, page;
	bool valid;

	facts_read(&status->facts, status->updates++ % SLOW_UPDATES == 0);
	text = describe(&status->facts);
	if (!status->paged && !strcmp(text, status->text))
		return false;
	clean = clean_text(text, strlen(text), &valid);
	if (strlen(text) == strlen(status->text))
		layout = layout_wrap(status->font, clean, &status->box);
	else
		layout = layout_best(status->choices, clean, &status->box);
	status->font = layout.font;
	snprintf(status->text, sizeof(status->text), "%s", text);

	room = layout_room(layout.font, &status->box);
	status->paged = layout.count > room;
	page = (status->updates - 1) % howmany(layout.count, room);
	memset(status->picture.pixels, DARK, image_size(&status->picture));
	layout_draw(&layout, page * room, &status->box, &status->picture);
	return true;
}

/* The pixel shift cuts off what it moves over the edge, so the text keeps away from there. */
static struct box inside_margin(const struct panel *panel, const struct image *picture)
{
	int most = MAX((MIN(picture->width, picture->height) - LEAST_SIDE) / 2, 0);
	int margin = MIN(atoi(panel_read(panel, "shift_range")), most);

	return (struct box){ margin, margin, picture->width - 2 * margin,
			     picture->height - 2 * margin, START, MIDDLE };
}

static void keep_updating(struct status *status, struct screen *screen)
{
	while (screen_wait(screen, -1, now_us() + UPDATE_US)) {
		void *mark = memory_mark();

		if (render(status))
			screen_update(screen, &status->picture);
		memory_release(mark);
	}
}

void show_status(const struct panel *panel, enum duration duration, int exit_status)
{
	struct status status = { .picture = panel_blank_picture(panel) };
	struct screen screen = screen_take(panel);
	bool shift_was_off;

	status.box = inside_margin(panel, &status.picture);
	status.choices = font_choices(NULL, status.box.height);
	facts_open(&status.facts);
	render(&status);
	screen_draw(&screen, &status.picture);
	if (duration == ONCE)
		return;

	shift_was_off = text_is(panel->dir, "shift_interval", "0");
	if (shift_was_off)
		panel_set(panel, "shift_interval", SHIFT_SECONDS);
	screen_watch(&screen);
	if (duration == IN_BACKGROUND)
		go_to_background(exit_status);
	keep_updating(&status, &screen);
	/* Switch the pixel shift off again, since the next picture may have no margin. */
	if (shift_was_off && text_is(panel->dir, "shift_interval", SHIFT_SECONDS))
		panel_set(panel, "shift_interval", "off");
}
