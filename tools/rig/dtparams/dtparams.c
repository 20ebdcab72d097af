// SPDX-License-Identifier: GPL-2.0-only
/*
 * dtparams FILE.dtbo [NAME[=VALUE]]...
 *
 * For the tests: applies parameters to an overlay as a Raspberry Pi's firmware does, and
 * prints source that dtc and the kernel take. It knows the forms that our overlays use.
 */
#include <arpa/inet.h>
#include <stdint.h>

#include "../../monoledctl/base/util.h"

enum { BEGIN_NODE = 1, END_NODE, PROPERTY, END = 9 };
#define CELL 4

struct property {
	const char *name;
	const char *label;	/* in the base tree, for the first cell */
	char *data;		/* NULL once deleted */
	size_t size;
	struct property *next;
};

struct node {
	const char *name;
	struct property *properties;
	struct node *parent, *children, *next;
};

static struct node *root;

static uint32_t cell_at(const char *bytes)
{
	uint32_t cell;

	memcpy(&cell, bytes, CELL);
	return ntohl(cell);
}

static struct property *find(const struct node *node, const char *name)
{
	for (struct property *prop = node ? node->properties : NULL; prop; prop = prop->next)
		if (prop->data && !strcmp(prop->name, name))
			return prop;
	return NULL;
}

static struct property *set(struct node *node, const char *name, const char *data, size_t size)
{
	struct property **prop = &node->properties;

	while (*prop && strcmp((*prop)->name, name))
		prop = &(*prop)->next;
	if (!*prop)
		*prop = zalloc(sizeof(**prop));
	**prop = (struct property){ name, NULL, NULL, size, (*prop)->next };
	if (data)
		(*prop)->data = memcpy(zalloc(size + 1), data, size);
	return *prop;
}

static struct node *child(const struct node *parent, const char *name)
{
	struct node *node = parent ? parent->children : NULL;

	while (node && strcmp(node->name, name))
		node = node->next;
	return node;
}

static struct node *add_child(struct node *parent, const char *name)
{
	struct node **node = &parent->children;

	while (*node)
		node = &(*node)->next;
	*node = zalloc(sizeof(**node));
	**node = (struct node){ .name = name, .parent = parent };
	return *node;
}

static struct node *by_phandle(struct node *node, uint32_t phandle)
{
	struct node *found = NULL;

	if (find(node, "phandle") && cell_at(find(node, "phandle")->data) == phandle)
		return node;
	for (node = node->children; node && !found; node = node->next)
		found = by_phandle(node, phandle);
	return found;
}

static void unflatten(const char *blob)
{
	const char *strings = blob + cell_at(blob + 3 * CELL);
	const char *at = blob + cell_at(blob + 2 * CELL);
	struct node *top = zalloc(sizeof(*top)), *node = top;

	while (cell_at(at) != END) {
		uint32_t token = cell_at(at), size = 0;

		at += CELL;
		if (token == BEGIN_NODE) {
			node = add_child(node, at);
			size = strlen(at) + 1;
		} else if (token == END_NODE) {
			node = node->parent;
		} else if (token == PROPERTY) {
			set(node, strings + cell_at(at + CELL), at + 2 * CELL, cell_at(at));
			size = 2 * CELL + cell_at(at);
		}
		at += (size + CELL - 1) / CELL * CELL;
	}
	root = top->children;
}

/* A fixup is a list of PATH:PROPERTY:OFFSET. */
static void attach_label(const struct property *fixup)
{
	for (char *at = fixup->data; at < fixup->data + fixup->size; at += strlen(at) + 1) {
		char *rest = format("%s", at + 1), *path = strsep(&rest, ":");
		const char *name = strsep(&rest, ":");
		struct node *node = root;

		while (path)
			node = child(node, strsep(&path, "/"));
		if (atoi(rest))
			errx(EXIT_FAILURE, "%s: a label must be the first cell", at);
		find(node, name)->label = fixup->name;
	}
}

static uint32_t number(const char *value)
{
	char *end;
	uint32_t result = strtoul(value, &end, 0);

	if (strstr(" y yes on true ", format(" %s ", value)))
		return 1;
	if (*end && !strstr(" n no off false ", format(" %s ", value)))
		errx(EXIT_FAILURE, "'%s' is no integer", value);
	return result;
}

/* Such as "+1!2" */
static void switch_fragments(char *action, const char *value)
{
	while (*action) {
		char sign = *action;
		struct node *fragment;
		bool on = sign == '+' || (sign != '-' && (sign == '=') == !!number(value));

		fragment = child(root, format("fragment@%lu", strtoul(action + 1, &action, 10)));
		fragment->children->name = on ? "__overlay__" : "__dormant__";
	}
}

static void set_cell(struct node *node, const char *name, size_t offset, uint32_t value)
{
	struct property *prop = find(node, name) ?: set(node, name, "", 0);
	uint32_t cell = htonl(value);

	if (prop->size < offset + CELL) {
		prop->data = memcpy(zalloc(offset + CELL), prop->data, prop->size);
		prop->size = offset + CELL;
	}
	memcpy(prop->data + offset, &cell, CELL);
	if (!strcmp(name, "reg"))
		node->name = format("%.*s@%x", (int)strcspn(node->name, "@"), node->name, value);
}

/* In a table such as "{a='x,y',b='z'}" */
static const char *look_up(const char *table, const char *key)
{
	const char *entry = strstr(format(",%s", table + 1), format(",%s='", key));

	if (!entry)
		errx(EXIT_FAILURE, "'%s' is not in %s", key, table);
	entry = strchr(entry, '\'') + 1;
	return format("%.*s", (int)strcspn(entry, "'"), entry);
}

static void change_property(struct node *node, const char *action, const char *value)
{
	const char *kind = action + strcspn(action, ":?!={"), *given = kind + strcspn(kind, "={");
	const char *name = format("%.*s", (int)(kind - action), action);

	if (*given)
		value = *given == '=' ? given + 1 : look_up(given, value);
	if (*kind == ':')
		set_cell(node, name, atoi(kind + 1), number(value));
	else if (*kind == '?' || *kind == '!')
		set(node, name, !!number(value) == (*kind == '?') ? "" : NULL, 0);
	else
		set(node, name, value, strlen(value) + 1);
}

/* An override is a list of a phandle and a string each. */
static void apply(char *value)
{
	const char *name = strsep(&value, "=");
	const struct property *list = find(child(root, "__overrides__"), name);

	if (!list)
		errx(EXIT_FAILURE, "the overlay has no parameter '%s'", name);
	for (char *at = list->data; at < list->data + list->size;
	     at += CELL + strlen(at + CELL) + 1) {
		if (cell_at(at))
			change_property(by_phandle(root, cell_at(at)), at + CELL, value ?: "true");
		else
			switch_fragments(at + CELL, value ?: "true");
	}
}

/* The kernel cannot apply a fragment whose target is in the overlay itself. */
static void merge_inward(struct node *fragment)
{
	const struct property *target = find(fragment, "target");
	struct node *content = child(fragment, "__overlay__"), *node;

	if (!content || !target || target->label)
		return;
	node = by_phandle(root, cell_at(target->data));
	for (const struct property *prop = content->properties; prop; prop = prop->next)
		if (prop->data && strcmp(prop->name, "phandle"))
			set(node, prop->name, prop->data, prop->size)->label = prop->label;
	content->name = "__dormant__";
}

static void print(const struct node *node)
{
	printf("%s {\n", node->name);
	for (const struct property *prop = node->properties; prop; prop = prop->next) {
		if (!prop->data || !strcmp(prop->name, "phandle"))
			continue;
		printf("%s = %s[", prop->name, prop->label ? format("<&%s>, ", prop->label) : "");
		for (size_t i = prop->label ? CELL : 0; i < prop->size; i++)
			printf("%02x", (unsigned char)prop->data[i]);
		puts("];");
	}
	for (node = node->children; node; node = node->next)
		print(node);
	puts("};");
}

int main(int argc, char **argv)
{
	const struct node *fixups;
	const char *blob;
	size_t size;

	if (argc < 2)
		errx(EXIT_USAGE, "usage: dtparams FILE.dtbo [NAME[=VALUE]]...");
	blob = read_file("", resolve(argv[1]), &size);
	if (!blob || size < CELL || cell_at(blob) != 0xd00dfeed)
		errx(EXIT_FAILURE, "%s is no overlay", argv[1]);
	unflatten(blob);
	fixups = child(root, "__fixups__");
	for (struct property *at = fixups ? fixups->properties : NULL; at; at = at->next)
		attach_label(at);

	for (int i = 2; i < argc; i++)
		apply(argv[i]);
	for (struct node *fragment = root->children; fragment; fragment = fragment->next)
		merge_inward(fragment);

	puts("/dts-v1/;\n/plugin/;\n/ {");
	for (struct node *fragment = root->children; fragment; fragment = fragment->next)
		if (child(fragment, "__overlay__"))
			print(fragment);
	puts("};");
	return EXIT_SUCCESS;
}
