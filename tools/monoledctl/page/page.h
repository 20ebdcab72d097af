/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PAGE_H
#define PAGE_H

#include <arpa/inet.h>

#include "panel/panel.h"
#include "text/text.h"

/* How a status screen or animation runs on. With IN_BACKGROUND, the shell gets @exit_status. */
enum duration { ONCE, IN_FOREGROUND, IN_BACKGROUND };

/* status.c */
void show_status(const struct panel *panel, enum duration duration, int exit_status);
/* picture.c */
void show_picture(const struct panel *panel, const struct animation *animation,
		  enum duration duration, int exit_status);
void draw_test_card(const struct panel *panel);

/* text.c */
const wchar_t *last_lines(const wchar_t *text, int count);
struct image render_text(const struct panel *panel, const struct style *style,
			 const wchar_t *text, bool valid);
void follow_input(const struct panel *panel, const struct style *style, int lines);

/* input.c. This holds standard input, or once that is long, the end of it. */
struct input {
	char data[MAX_TEXT + 1];
	size_t size;
};

size_t read_more(struct input *input);
wchar_t *read_input(bool to_the_end, bool *valid);

/* facts.c. What the status screen tells of this machine */
struct facts {
	char host[HOST_NAME_MAX + 1];
	char address[INET6_ADDRSTRLEN];	/* "" if there is none */
	double load;
	int memory, disk;		/* percent in use */
	bool has_temperature;
	int celsius;
	int loadavg, meminfo, sensor;	/* files that stay open */
};

void facts_open(struct facts *facts);
/* Host name, address and disk change slowly and cost more, so they are read only with @all. */
void facts_read(struct facts *facts, bool all);

#endif
