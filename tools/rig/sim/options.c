// SPDX-License-Identifier: GPL-2.0-only
/* key=value text, by table */

#include "base.h"

int sim_refuse(const char *fmt, ...)
{
	struct va_format vaf = { .fmt = fmt };
	va_list args;

	va_start(args, fmt);
	vaf.va = &args;
	pr_notice("%pV\n", &vaf);
	va_end(args);
	return -EINVAL;
}

char *sim_next_word(char **text)
{
	char *word;

	do {
		word = strsep(text, " \t\n");
	} while (word && !*word);
	return word;
}

static int parse_value(const struct sim_option *option, void *field, const char *value)
{
	int number;

	if (option->names) {
		number = match_string(option->names, -1, value);
		if (number < 0)
			return sim_refuse("there is no %s '%s'", option->key, value);
	} else if (option->max) {
		if (kstrtoint(value, 0, &number) || number < option->min || number > option->max)
			return sim_refuse("%s is '%s'; it must be %d to %d", option->key, value,
					  option->min, option->max);
	} else {
		if (strscpy(field, value, SIM_NAME_SIZE) < 0)
			return sim_refuse("%s is over %d letters", option->key, SIM_NAME_SIZE - 1);
		return 0;
	}
	*(int *)field = number;
	return 0;
}

int sim_options_parse(const struct sim_option *options, void *object, char *text)
{
	const struct sim_option *option;
	char *key, *value;
	int ret;

	while ((value = sim_next_word(&text))) {
		key = strsep(&value, "=");
		for (option = options; option->key && strcmp(option->key, key); option++)
			;
		if (!option->key || !value)
			return sim_refuse("'%s' is not a known key with a value", key);
		ret = parse_value(option, object + option->offset, value);
		if (ret)
			return ret;
	}
	return 0;
}

void sim_options_show(const struct sim_option *option, const void *object, struct seq_file *m)
{
	for (; option->key; option++) {
		const int *field = object + option->offset;

		if (option->names)
			seq_printf(m, "%s %s\n", option->key, option->names[*field]);
		else
			seq_printf(m, "%s %d\n", option->key, *field);
	}
}
