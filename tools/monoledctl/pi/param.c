// SPDX-License-Identifier: GPL-2.0-only
/* Lists of NAME=VALUE parameters, as overlays and modprobe take them. */
#include <spawn.h>
#include <sys/wait.h>

#include "config.h"

/* A number as C writes it, or a word for on or off in lower case. Returns -1 for the rest. */
long long firmware_number(const char *value)
{
	long long number;
	char *end;

	if (!value || is_one_of(value, WORDS("on", "yes", "y", "true")))
		return 1;
	if (is_one_of(value, WORDS("off", "no", "n", "false")))
		return 0;
	number = strtoll(value, &end, 0);
	return end == value || *end ? -1 : number;
}

const struct param *param_find(const struct param *list, const char *name)
{
	while (list && strcmp(list->name, name))
		list = list->next;
	return list;
}

long long param_number(const struct param *list, const char *name, long long fallback)
{
	const struct param *param = param_find(list, name);

	return param ? firmware_number(param->value) : fallback;
}

/* Appends the parameter, or changes its value in place if @list has it already. */
struct param *param_set(struct param **list, const char *name, const char *value)
{
	while (*list && strcmp((*list)->name, name))
		list = &(*list)->next;
	if (!*list)
		*list = zalloc(sizeof(**list));
	(*list)->name = name;
	(*list)->value = value;
	return *list;
}

void param_set_all(struct param **list, const struct param *more)
{
	for (; more; more = more->next)
		param_set(list, more->name, more->value);
}

void param_drop(struct param **list, const char *name)
{
	while (*list && strcmp((*list)->name, name))
		list = &(*list)->next;
	if (*list)
		*list = (*list)->next;
}

const char *param_text(const struct param *param)
{
	return param->value ? format("%s=%s", param->name, param->value) : param->name;
}

/* Compares names and values, in any order. */
bool same_params(const struct param *a, const struct param *b)
{
	const struct param *mine, *other;

	for (other = b; other; other = other->next)
		if (!param_find(a, other->name))
			return false;
	for (mine = a; mine; mine = mine->next) {
		other = param_find(b, mine->name);
		if (!other || strcmp(param_text(mine), param_text(other)))
			return false;
	}
	return true;
}

/* Takes the next NAME or NAME=VALUE out of the text at *@rest, which it changes. */
struct param param_take(char **rest, const char *separators)
{
	char *value = strsep(rest, separators);
	const char *name = strsep(&value, "=");

	return (struct param){ .name = name, .value = value };
}

/* Runs "@name @first @params", with no shell. Returns false if it fails or is not installed. */
bool run_tool(const char *name, const struct param *params, const char *first)
{
	int count = 2, status;
	const char **argv;
	pid_t child;

	for (const struct param *param = params; param; param = param->next)
		count++;
	argv = zalloc((count + 1) * sizeof(*argv));
	argv[0] = name;
	argv[1] = first;
	for (count = 2; params; params = params->next)
		argv[count++] = param_text(params);
	fflush(stdout);
	return !posix_spawnp(&child, name, NULL, NULL, (char **)argv, environ) &&
	       waitpid(child, &status, 0) == child && !status;
}
