// SPDX-License-Identifier: GPL-2.0-only
/* Reads text from standard input, in memory that does not grow with it. */
#include "page.h"

/* Reads what has come. Returns how many bytes that was, which is 0 at the end. */
size_t read_more(struct input *input)
{
	ssize_t got;

	if (input->size == MAX_TEXT) {
		char *half = input->data + MAX_TEXT / 2;

		/* Not from the middle of a character */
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

/* A pipe may never end, so unless its end is wanted, this stops when it has plenty. */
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
