// SPDX-License-Identifier: GPL-2.0-only
/* Reads text from standard input, in memory that does not grow with it. */
#include "page.h"

/* Appends what standard input has ready. Returns the number of bytes, which is 0 at its end. */
size_t read_more(struct input *input)
{
	ssize_t got;

	if (input->size == MAX_TEXT) {
		char *half = input->data + MAX_TEXT / 2;

		/* The older half is dropped. Do not cut inside a UTF-8 character. */
		while ((*half & 0xc0) == 0x80)
			half++;
		input->size -= half - input->data;
		memmove(input->data, half, input->size);
	}
	got = read(STDIN_FILENO, input->data + input->size, MAX_TEXT - input->size);
	if (got < 0)
		err(EXIT_FAILURE, "standard input");
	input->size += got;
	input->data[input->size] = '\0';
	return got;
}

/* A pipe may never end, so this stops at MAX_TEXT bytes unless @to_the_end is set. */
wchar_t *read_input(bool to_the_end, bool *valid)
{
	struct input *input = zalloc(sizeof(*input));
	size_t size;

	while ((to_the_end || input->size < MAX_TEXT) && read_more(input))
		;
	size = input->size;
	/* Leave out the last character, which may be cut. */
	if (size == MAX_TEXT && !to_the_end)
		while (--size && (input->data[size] & 0xc0) == 0x80)
			;
	return clean_text(input->data, size, valid);
}
