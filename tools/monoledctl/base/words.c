// SPDX-License-Identifier: GPL-2.0-only
/* Lists of words, words and numbers as users type them, and suggestions for misspelt ones. */
#include "words.h"

/* None of our names is longer, so only this much of a word is compared. */
#define MAX_LENGTH 32

bool is_one_of(const char *word, const char **list)
{
	while (list && *list && strcmp(*list, word))
		list++;
	return list && *list;
}

/* Adds @word unless it is there. The old list is left as it was, so it may be a constant. */
void words_add(const char ***list, const char *word)
{
	const char **old = *list;
	size_t count = 0;

	if (is_one_of(word, old))
		return;
	while (old && old[count])
		count++;
	*list = zalloc((count + 2) * sizeof(*old));
	(*list)[count] = word;
	while (count--)
		(*list)[count] = old[count];
}

/* Two separators in a row give an empty word. */
const char **split(const char *text, const char *separators)
{
	const char **list = zalloc((strlen(text) + 2) * sizeof(*list)), **next = list;

	for (char *rest = format("%s", text); rest;)
		*next++ = strsep(&rest, separators);
	return list;
}

char *join(const char **list, const char *separator)
{
	size_t size = 1;
	char *text, *end;

	for (int i = 0; list && list[i]; i++)
		size += strlen(list[i]) + strlen(separator);
	text = zalloc(size);
	end = text;
	for (int i = 0; list && list[i]; i++)
		end += sprintf(end, "%s%s", i ? separator : "", list[i]);
	return text;
}

/* Joins @list as "a, b or c". */
char *alternatives(const char **list)
{
	char *text = join(list, ", "), *last = strrchr(text, ',');

	return last ? format("%.*s or%s", (int)(last - text), text, last + 1) : text;
}

static bool same_letter(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* The edit distance: how many letters must be added, dropped, changed or swapped. */
int word_distance(const char *a, const char *b)
{
	int rows = strnlen(a, MAX_LENGTH), columns = strnlen(b, MAX_LENGTH);
	int edits[MAX_LENGTH + 1][MAX_LENGTH + 1] = {};

	for (int i = 0; i <= rows; i++) {
		for (int j = 0; j <= columns; j++) {
			int best = i + j;

			if (i && j)
				best = MIN(MIN(edits[i - 1][j], edits[i][j - 1]) + 1,
					   edits[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
			if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
			    same_letter(a[i - 2], b[j - 1]))
				best = MIN(best, edits[i - 2][j - 2] + 1);
			edits[i][j] = best;
		}
	}
	return edits[rows][columns];
}

/* The word of @list that is most like @typed, or NULL if none is much like it. */
const char *nearest(const char *typed, const char **list)
{
	int length = strnlen(typed, MAX_LENGTH), least = (length + 1) / 2 + 1;
	const char *best = NULL;

	for (; list && *list; list++) {
		int edits = word_distance(typed, *list);

		/* An abbreviation counts as one typing error. */
		if (length > 2 && !strncasecmp(*list, typed, length))
			edits = MIN(edits, 1);
		if (edits < least) {
			least = edits;
			best = *list;
		}
	}
	return best;
}

/* A "did you mean" to put into an error message, or "" if no word is close. */
const char *suggestion(const char *typed, const char **list)
{
	const char *word = nearest(typed, list);

	return word ? format(" (did you mean '%s'?)", word) : "";
}

char *lower_case(const char *text)
{
	char *lower = format("%s", text);

	for (char *letter = lower; *letter; letter++)
		*letter = tolower((unsigned char)*letter);
	return lower;
}

char *trimmed(const char *text)
{
	int length;

	text += strspn(text, " \t\n\v\f\r");
	length = strlen(text);
	while (length && isspace((unsigned char)text[length - 1]))
		length--;
	return format("%.*s", length, text);
}

/* Skips a byte-order mark and indentation, which an editor may have added. */
const char *line_start(const char *line)
{
	if (starts_with(line, UTF8_MARK))
		line += strlen(UTF8_MARK);
	return line + strspn(line, " \t");
}

/* Normalises a setting's name, which may be typed in any case, with - for _, and with blanks. */
char *plain_name(const char *typed)
{
	char *name = trimmed(typed);

	for (char *letter = name; *letter; letter++)
		*letter = *letter == '-' ? '_' : tolower((unsigned char)*letter);
	return name;
}

/* Returns -1 if @text breaks @rule. */
int number_in(const char *text, const struct number_rule *rule)
{
	char *end;
	long value = strtol(text, &end, rule->base);

	return end == text || *end || value < rule->least || value > rule->most ? -1 : value;
}

/* Parses the value of the option --@name, and exits if it breaks @rule. */
int option_number(const char *name, const char *text, const struct number_rule *rule)
{
	if (number_in(text, rule) < 0)
		errx(EXIT_USAGE, "--%s can't be '%s': it takes %s", name, text, rule->text);
	return number_in(text, rule);
}
