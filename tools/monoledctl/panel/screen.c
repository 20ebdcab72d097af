// SPDX-License-Identifier: GPL-2.0-only
/*
 * Puts pictures on the panel, through fbdev, where they outlast the program. A status screen or an
 * animation ends when another command wants to draw. They agree on that by locks on /dev/fbN, so
 * whoever may draw may also take over, even from root.
 */
#include <poll.h>
#include <signal.h>
#include <sys/inotify.h>
#include <sys/signalfd.h>

#include "panel.h"

/* The bytes of /dev/fbN that are locked: by the process that draws, and by those that wait */
enum { DRAWING, WAITING };

/* How long to wait for the other process. One that was stopped with Ctrl-Z never answers. */
#define TAKE_OVER_US 2000000

static bool lock(const struct screen *screen, int byte, short type)
{
	struct flock range = { .l_type = type, .l_start = byte, .l_len = 1 };

	return !fcntl(screen->fb.fd, F_OFD_SETLK, &range);
}

static bool somebody_waits(const struct screen *screen)
{
	struct flock range = { .l_type = F_WRLCK, .l_start = WAITING, .l_len = 1 };

	return !fcntl(screen->fb.fd, F_OFD_GETLK, &range) && range.l_type != F_UNLCK;
}

/* Takes over the panel from whoever draws on it. Closing the result's @fb.fd releases it. */
struct screen screen_take(const struct panel *panel)
{
	struct screen screen = { .panel = panel, .fb = fb_open(panel, O_RDWR | O_CLOEXEC) };
	long long deadline = now_us() + TAKE_OVER_US;

	screen.shown = panel_blank_picture(panel);
	while (!lock(&screen, DRAWING, F_WRLCK) && errno == EAGAIN && now_us() < deadline) {
		lock(&screen, WAITING, F_RDLCK);
		/* This wakes the other process in screen_wait(). */
		close(open(screen.fb.path, O_RDONLY));
		usleep(10000);
	}
	lock(&screen, WAITING, F_UNLCK);
	return screen;
}

/* A write to the framebuffer succeeds even if nobody can see it. */
static void check_shown(const struct panel *panel, const struct image *picture)
{
	const char *cure;
	const char *asleep = panel_asleep(panel, &cure);

	if (panel_is_lost(panel))
		errx(EXIT_FAILURE, "%s does not answer; 'monoledctl doctor' says what to check",
		     panel->name);
	if (asleep)
		warnx("%s is asleep: %s. %s", panel->name, asleep, cure);
	else if (console_is_on(panel))
		warnx("the console is on %s, and will draw over this. Run: %s", panel->name,
		      console_off_hint(panel));
	else if (panel_can_read_back(panel) &&
		 memcmp(panel_picture(panel).pixels, picture->pixels, image_size(picture)))
		warnx("another program is drawing on %s too", panel->name);
}

static void write_rows(struct screen *screen, const struct image *picture, int top, int bottom)
{
	if (!fb_write(&screen->fb, picture, top, bottom))
		err(EXIT_FAILURE, "%s", screen->fb.path);
	memcpy(pixel(&screen->shown, 0, top), pixel(picture, 0, top),
	       (size_t)picture->width * (bottom - top));
}

/* Draws @picture, waits until it is on the glass, and warns if it cannot be seen. */
void screen_draw(struct screen *screen, const struct image *picture)
{
	__u32 crtc = 0;

	write_rows(screen, picture, 0, picture->height);
	/* write() does not wait for the bus. This fails, harmlessly, on a blanked panel. */
	ioctl(screen->fb.fd, FBIO_WAITFORVSYNC, &crtc);
	check_shown(screen->panel, picture);
}

/* Writes only the rows that differ from the last picture, and does not wait. */
void screen_update(struct screen *screen, const struct image *picture)
{
	int top = picture->height, bottom = 0;

	for (int y = 0; y < picture->height; y++) {
		if (memcmp(pixel(picture, 0, y), pixel(&screen->shown, 0, y), picture->width)) {
			top = MIN(top, y);
			bottom = y + 1;
		}
	}
	if (top < bottom)
		write_rows(screen, picture, top, bottom);
}

static void exit_if_removed(const struct screen *screen)
{
	if (panel_is_gone(screen->panel))
		errx(EXIT_FAILURE, "%s was removed", screen->panel->name);
}

/* Starts to watch for signals, for other processes and for removal. Call before screen_wait(). */
void screen_watch(struct screen *screen)
{
	static const int endings[] = { SIGHUP, SIGINT, SIGTERM };
	struct sigaction action;
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		if (!sigaction(endings[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&set, endings[i]);
	sigprocmask(SIG_BLOCK, &set, NULL);
	screen->signals = signalfd(-1, &set, 0);
	screen->events = inotify_init();
	/* While the node is open, its removal shows only as a change of its link count. */
	if (screen->signals < 0 ||
	    inotify_add_watch(screen->events, screen->fb.path, IN_OPEN | IN_ATTRIB) < 0)
		err(EXIT_FAILURE, "cannot watch %s", screen->fb.path);
	exit_if_removed(screen);
}

/*
 * Sleeps until the time @until, or until @input is readable (-1 for none). Returns false if a
 * signal has come, or another process wants the panel. Exits if the panel is removed.
 */
bool screen_wait(struct screen *screen, int input, long long until)
{
	struct pollfd fds[] = {
		{ .fd = screen->signals, .events = POLLIN },
		{ .fd = screen->events, .events = POLLIN },
		{ .fd = input, .events = POLLIN },
	};
	char events[4096];
	int ready;

	do {
		int ms = until == TIME_NEVER ? -1 : MAX(until - now_us() + 999, 0) / 1000;

		ready = poll(fds, ARRAY_SIZE(fds), ms);
		exit_if_removed(screen);
		if (fds[0].revents)
			return false;
		if (fds[1].revents && read(screen->events, events, sizeof(events)) > 0 &&
		    somebody_waits(screen))
			return false;
	} while (ready && !fds[2].revents);
	return true;
}

void panel_draw(const struct panel *panel, const struct image *picture)
{
	struct screen screen = screen_take(panel);

	screen_draw(&screen, picture);
	close(screen.fb.fd);
}

/* Ends a status screen or an animation, and leaves its picture. */
void panel_stop_drawing(const struct panel *panel)
{
	close(screen_take(panel).fb.fd);
}
