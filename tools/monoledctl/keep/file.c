// SPDX-License-Identifier: GPL-2.0-only
/* The file in which --keep stores a panel's settings. Documentation/keep.md has the format. */
#include <sys/file.h>

#include "keep.h"

/* Whoever can open a file can lock it, so this is one that only root can open. */
#define LOCK_FILE RUN_DIR "/lock"

#define BLANKS " \t"
#define FORMAT "1"
#define HEADING "# What 'monoledctl --keep' applies to this panel at boot; see 'man monoledctl'."

static int lock = -1;

static struct entry *append(struct kept *kept)
{
	struct entry *entry = zalloc(sizeof(*entry));

	*(kept->last ? &kept->last->next : &kept->first) = entry;
	kept->last = entry;
	return entry;
}

void kept_add(struct kept *kept, const char *key, const char *value)
{
	*append(kept) = (struct entry){ .key = key, .value = value };
}

struct entry *kept_next(const struct kept *kept, const struct entry *entry, const char *key)
{
	struct entry *next = entry ? entry->next : kept->first;

	while (next && !entry_is(next, key))
		next = next->next;
	return next;
}

struct entry *kept_find(const struct kept *kept, const char *key)
{
	struct entry *last = NULL, *next;

	while ((next = kept_next(kept, last, key)))
		last = next;
	return last;
}

/* The value of @key without the blanks around it, or NULL if no line has that key */
const char *kept_get(const struct kept *kept, const char *key)
{
	const struct entry *entry = kept_find(kept, key);

	return entry ? trimmed(entry->value) : NULL;
}

void kept_set(struct kept *kept, const char *key, const char *value)
{
	struct entry *entry = kept_find(kept, key);

	if (entry) {
		entry->value = value;
		entry->text = NULL;
	} else {
		kept_add(kept, key, value);
	}
}

void kept_drop(struct kept *kept, const char *key)
{
	kept->last = NULL;
	for (struct entry **link = &kept->first; *link;) {
		struct entry *entry = *link;

		if (entry_is(entry, key)) {
			*link = entry->next;
		} else {
			kept->last = entry;
			link = &entry->next;
		}
	}
}

void kept_report(struct kept *kept, const struct entry *entry, const char *problem)
{
	warnx("%s:%d: %s", kept->path, entry->number, problem);
	kept->faulty = true;
}

void kept_refuse(struct kept *kept, const struct entry *entry, const char *range)
{
	void *mark = memory_mark();

	kept_report(kept, entry, format("%s takes %s%s", entry->key, range, entry_hint(entry)));
	memory_release(mark);
}

/* Quotes and trailing comments work in other kinds of file, so people try them here. */
const char *entry_hint(const struct entry *entry)
{
	const char *value = entry->value + strspn(entry->value, BLANKS);

	if (*value == '"' || *value == '\'')
		return "; leave out the quotes";
	return strstr(value, " #") || strstr(value, "\t#") ? "; a comment needs its own line" : "";
}

static bool has_nul(const struct entry *entry)
{
	return strlen(entry->text) < entry->size;
}

const char *entry_problem(const struct entry *entry)
{
	char first = *line_start(entry->text);

	if (has_nul(entry))
		return "this line has NUL bytes, as a power cut can leave them";
	return first && first != '#' ? "this is not NAME=VALUE" : NULL;
}

/* Takes the line at @text, ends it with a NUL, and returns the next. A NUL follows @stop. */
static char *parse_line(struct entry *entry, char *text, const char *stop)
{
	char *end = text, *equals;

	while (end < stop && *end != '\r' && *end != '\n')
		end++;
	*entry = (struct entry){ .key = "", .text = text, .size = end - text };
	if (end < stop)
		entry->end = *end == '\n' ? "\n" : end[1] == '\n' ? "\r\n" : "\r";
	*end = '\0';

	equals = strchr(text, '=');
	if (equals && *line_start(text) != '#' && !has_nul(entry)) {
		*equals = '\0';
		entry->key = plain_name(line_start(text));
		*equals = '=';
		entry->value = equals + 1;
	}
	return end + strlen(entry->end ?: "");
}

/* Recognises UTF-16 by its byte-order mark, or by the NUL byte beside each ASCII character. */
static bool is_utf16(const char *text, size_t size)
{
	if (size < 4)
		return false;
	return starts_with(text, "\xff\xfe") || starts_with(text, "\xfe\xff") ||
	       (!text[0] == !text[2] && !text[1] == !text[3] && !text[0] != !text[1]);
}

static void parse(struct kept *kept, char *text, size_t size)
{
	const char *stop = text + size;

	if (is_utf16(text, size))
		errx(EXIT_FAILURE, "%s:1: the file is UTF-16; save it as UTF-8", kept->path);
	for (int number = 1; text < stop; number++) {
		text = parse_line(append(kept), text, stop);
		kept->last->number = number;
	}
	kept->line_break = kept->first && kept->first->end ? kept->first->end : "\n";
}

static void check_format(const struct kept *kept)
{
	const struct entry *entry = kept_find(kept, "format");

	if (entry && strcmp(trimmed(entry->value), FORMAT))
		errx(EXIT_FAILURE,
		     "%s:%d: the file has format %.8s, and this monoledctl knows only " FORMAT "%s",
		     kept->path, entry->number, trimmed(entry->value), entry_hint(entry));
}

int kept_lock(void)
{
	int fd;

	make_folder(RUN_DIR);
	fd = open(LOCK_FILE, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
	if (fd < 0 || flock(fd, LOCK_EX))
		err(EXIT_FAILURE, LOCK_FILE);
	return fd;
}

/* Only root can open the lock, so other users do not wait. */
void kept_await_unlock(void)
{
	int fd = open(LOCK_FILE, O_RDONLY | O_CLOEXEC);

	if (fd >= 0) {
		flock(fd, LOCK_SH);
		close(fd);
	}
}

struct kept *kept_load(const char *panel_name, bool to_change)
{
	struct kept *kept = zalloc(sizeof(*kept));
	const char *name = format("%s.conf", panel_name);
	size_t size;
	char *text;

	if (to_change) {
		need_root("changing what is kept");
		lock = kept_lock();
		make_folder(KEPT_DIR);
	}
	kept->path = format(KEPT_DIR "/%s", name);
	text = read_file(KEPT_DIR, name, &size);
	if (!text && errno != ENOENT)
		errx(EXIT_FAILURE, "%s: %m%s", kept->path, permission_hint(errno));
	if (!text) {
		text = format(HEADING "\nformat=" FORMAT);
		size = strlen(text);
	}
	parse(kept, text, size);
	check_format(kept);
	return kept;
}

static bool is_worth_a_file(const struct entry *entry)
{
	if (entry->value)
		return !entry_is(entry, "format");
	return has_nul(entry) || (*line_start(entry->text) && strcmp(entry->text, HEADING));
}

/* Lines that were not changed stay byte for byte. A file with nothing left to say is removed. */
void kept_save(const struct kept *kept)
{
	bool needed = false;
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	for (const struct entry *entry = kept->first; out && entry; entry = entry->next) {
		if (entry->text)
			fwrite(entry->text, 1, entry->size, out);
		else
			fprintf(out, "%s=%s", entry->key, entry->value);
		fputs(entry->end ?: kept->line_break, out);
		needed |= is_worth_a_file(entry);
	}
	if (!out || ferror(out) || fclose(out))
		errx(EXIT_FAILURE, "out of memory");
	if (needed)
		replace_file(kept->path, text, size);
	else
		remove_file(kept->path);
	free(text);
	close(lock);
}
