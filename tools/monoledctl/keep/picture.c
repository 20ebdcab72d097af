// SPDX-License-Identifier: GPL-2.0-only
/* A picture or an animation as lines of the kept file. */
#include "keep.h"

#define KEPT_LIT '#'
#define KEPT_DARK '.'
#define MIN_FRAME_MS 10
#define USUAL_FRAME_MS 100

/* The pixels are stored, so the user may delete the file, and root decodes nothing at boot. */
void keep_picture(const struct panel *panel, const struct animation *animation)
{
	struct kept *kept = keep_screen(panel, PICTURE_SCREEN);

	if (animation->first->next)
		kept_add(kept, "screen.plays", format("%d", animation->plays));
	for (const struct frame *frame = animation->first; frame; frame = frame->next) {
		kept_add(kept, "screen.frame", format("%d", frame->ms));
		for (int y = 0; y < frame->image.height; y++) {
			char *row = zalloc(frame->image.width + 1);

			for (int x = 0; x < frame->image.width; x++)
				row[x] = *pixel(&frame->image, x, y) ? KEPT_LIT : KEPT_DARK;
			kept_add(kept, "screen.row", row);
		}
	}
	kept_save(kept);
}

/* An invalid number is reported, and @usual is returned in its place. */
static int kept_number(struct kept *kept, const struct entry *entry, const char *range, int usual)
{
	int number = number_in(trimmed(entry->value), &(struct number_rule){ 10, 0, INT_MAX });

	if (number < 0)
		kept_refuse(kept, entry, range);
	return number < 0 ? usual : number;
}

/* The row after @entry in the same frame, or NULL. Other lines may stand between. */
static const struct entry *next_row(const struct entry *entry)
{
	do
		entry = entry->next;
	while (entry && !entry_is(entry, "screen.row") && !entry_is(entry, "screen.frame"));
	return entry && entry_is(entry, "screen.row") ? entry : NULL;
}

/* Points @pixels past the leading blanks of @row, and returns its width without trailing ones. */
static int row_pixels(const struct entry *row, const char **pixels)
{
	int width;

	*pixels = row->value + strspn(row->value, " \t");
	for (width = strlen(*pixels); width && isblank((unsigned char)(*pixels)[width - 1]);)
		width--;
	return width;
}

/* Reads the rows after @start into @image. If they are no rectangle, reports it and fails. */
static bool kept_frame(struct kept *kept, const struct entry *start, struct image *image)
{
	const struct entry *row = next_row(start);
	const char *pixels;
	int width = row ? row_pixels(row, &pixels) : 0, height = 0;

	for (; width && row && row_pixels(row, &pixels) == width; row = next_row(row))
		height++;
	if (!width || row) {
		kept_report(kept, row ?: start, "a frame needs rows, all of one length");
		return false;
	}
	*image = image_new(width, height);
	row = next_row(start);
	for (int y = 0; y < height; y++, row = next_row(row)) {
		bool known = true;

		row_pixels(row, &pixels);
		for (int x = 0; x < width; x++) {
			*pixel(image, x, y) = pixels[x] == KEPT_LIT ? LIT : DARK;
			known &= pixels[x] == KEPT_LIT || pixels[x] == KEPT_DARK;
		}
		if (!known)
			kept_report(kept, row, "a row takes only # for lit and . for dark");
	}
	return true;
}

static struct frame *kept_frames(struct kept *kept)
{
	const struct entry *entry = NULL;
	struct frame *first = NULL, **tail = &first;

	while ((entry = kept_next(kept, entry, "screen.frame"))) {
		struct frame *frame = zalloc(sizeof(*frame));
		int ms = kept_number(kept, entry, "a number of milliseconds", USUAL_FRAME_MS);

		frame->ms = MAX(ms, MIN_FRAME_MS);
		if (!kept_frame(kept, entry, &frame->image))
			continue;
		if (first && (frame->image.width != first->image.width ||
			      frame->image.height != first->image.height)) {
			kept_report(kept, entry, "this frame has another size than the first");
			continue;
		}
		*tail = frame;
		tail = &frame->next;
	}
	return first;
}

/* The result has no frames if none of them is valid. */
struct animation kept_picture(struct kept *kept)
{
	const struct entry *frame = kept_next(kept, NULL, "screen.frame");
	const struct entry *row = kept_next(kept, NULL, "screen.row");
	const struct entry *entry = NULL;
	struct animation animation = { .plays = 1, .pixel_art = true };

	if (row && (!frame || row->number < frame->number))
		kept_report(kept, row, "screen.row needs a screen.frame above it");
	else if (!frame)
		kept_report(kept, kept_find(kept, "screen"), "screen=picture needs a screen.frame");
	while ((entry = kept_next(kept, entry, "screen.plays")))
		animation.plays = kept_number(kept, entry, "a number, or 0 for ever", 1);
	animation.first = kept_frames(kept);
	return animation;
}
