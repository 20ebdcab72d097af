// SPDX-License-Identifier: GPL-2.0-only
/* Shows a picture, or plays an animation. */
#include "image/image.h"
#include "page.h"

/* Returns at the last frame, or when another command takes over. */
static void play(struct screen *screen, const struct animation *animation)
{
	const struct frame *frame = animation->first;
	long long due = now_us();
	int played = 1;

	while (frame->next || played != animation->plays) {
		/* After a delay, go on at the normal pace and do not rush to catch up. */
		due = MAX(due + frame->ms * 1000LL, now_us());
		if (!screen_wait(screen, -1, due))
			return;
		played += !frame->next && animation->plays;
		frame = frame->next ?: animation->first;
		screen_update(screen, &frame->image);
	}
}

void show_picture(const struct panel *panel, const struct animation *animation,
		  enum duration duration, int exit_status)
{
	struct screen screen = screen_take(panel);

	screen_draw(&screen, &animation->first->image);
	if (animation->first->next) {
		screen_watch(&screen);
		if (duration == IN_BACKGROUND)
			go_to_background(exit_status);
		play(&screen, animation);
	}
}

void draw_test_card(const struct panel *panel)
{
	struct image card = panel_blank_picture(panel);

	paint_test_card(&card);
	panel_draw(panel, &card);
}
