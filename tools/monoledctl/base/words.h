/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BASE_WORDS_H
#define BASE_WORDS_H

#include "util.h"

/* A list of words ends with NULL. NULL by itself is an empty list. */
#define WORDS(...) ((const char *[]){ __VA_ARGS__, NULL })

bool is_one_of(const char *word, const char **list);
void words_add(const char ***list, const char *word);
const char **split(const char *text, const char *separators);
char *join(const char **list, const char *separator);
char *alternatives(const char **list);

int word_distance(const char *a, const char *b);
const char *nearest(const char *typed, const char **list);
const char *suggestion(const char *typed, const char **list);

char *lower_case(const char *text);
char *trimmed(const char *text);
const char *line_start(const char *line);
char *plain_name(const char *typed);

struct number_rule {
	int base, least, most;
	const char *text;	/* the range in words, to follow "it takes" */
};

int number_in(const char *text, const struct number_rule *rule);
int option_number(const char *name, const char *text, const struct number_rule *rule);

#endif
