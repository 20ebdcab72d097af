// SPDX-License-Identifier: GPL-2.0-only
/* Decodes UTF-8, and takes out of it what cannot be drawn. */
#include <locale.h>
#include <wctype.h>

#include "text.h"

#define ESCAPE 0x1b
#define TAB_STOP 8
#define LAST_CHARACTER 0x10ffff

/* Text is UTF-8 whatever the user's locale is, since a service has none. */
static void use_utf8(void)
{
	if (MB_CUR_MAX == 1 && !setlocale(LC_CTYPE, "C.UTF-8"))
		errx(EXIT_FAILURE, "text needs the locale C.UTF-8, from the package libc-bin");
}

bool is_utf8(const char *text)
{
	use_utf8();
	return mbstowcs(NULL, text, 0) != (size_t)-1;
}

/* Decodes one character of the @size bytes at *@text. If invalid, skips a byte and returns WEOF. */
static wint_t take_character(const char **text, size_t size)
{
	wchar_t character;
	ssize_t length = mbrtowc(&character, *text, size, &(mbstate_t){});
	bool valid = length >= 0 && character <= LAST_CHARACTER;

	*text += valid && length ? length : 1;
	return valid ? (wint_t)character : WEOF;
}

/* Control characters, and zero-width characters that are no part of a letter, such as joiners */
static bool is_invisible(wchar_t c)
{
	bool picks_variant = c >= 0xfe00 && c <= 0xfe0f;

	return iswcntrl(c) || picks_variant ||
	       (!wcwidth(c) && !iswalpha(c) && !iswctype(c, wctype("combining")));
}

/* Skips the rest of an ANSI escape sequence, after its ESC and [. */
static const char *past_terminal_code(const char *text)
{
	text += strspn(text, "0123456789;:?");
	return text + (*text >= '@' && *text <= '~');
}

/* Bytes that are not UTF-8 become the replacement character, and clear @valid. */
wchar_t *clean_text(const char *text, size_t size, bool *valid)
{
	wchar_t *clean = zalloc((TAB_STOP * size + 1) * sizeof(*clean)), *to = clean;
	const char *end = text + size;
	int column = 0;

	use_utf8();
	while (text < end) {
		wint_t character = take_character(&text, end - text);

		if (character == WEOF) {
			character = REPLACEMENT_CHARACTER;
			*valid = false;
		}
		if (character == ESCAPE && *text == '[') {
			text = past_terminal_code(text + 1);
		} else if (character == '\n' || (character == '\r' && *text != '\n')) {
			*to++ = '\n';
			column = 0;
		} else if (character == '\t') {
			do {
				*to++ = ' ';
			} while (++column % TAB_STOP);
		} else if (!is_invisible(character)) {
			*to++ = character;
			column += abs(wcwidth(character));
		}
	}
	return clean;
}
