/* SPDX-License-Identifier: GPL-2.0-only */
/* The bottom layer: locks, the levels on the wires, key=value text and debugfs files */
#ifndef OLEDSIM_BASE_H
#define OLEDSIM_BASE_H

#undef pr_fmt
#define pr_fmt(fmt) "oledsim: " fmt

#include <linux/bitmap.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/printk.h>
#include <linux/seq_file.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#define SIM_LINES	64
#define SIM_PWMS	8
#define SIM_NAME_SIZE	16

/* A key=value setting: a number, one of @names, or with neither a string of SIM_NAME_SIZE */
struct sim_option {
	const char *key;
	size_t offset;
	int min, max;
	const char *const *names;
};

#define SIM_NUMBER(type, field, lo, hi)	{ #field, offsetof(type, field), lo, hi }
#define SIM_CHOICE(type, field, list)	{ #field, offsetof(type, field), .names = list }
#define SIM_STRING(type, field)		{ #field, offsetof(type, field) }

/* A debugfs file. Its functions get the pointer that the file was created with. */
struct sim_file {
	const char *name;
	void (*show)(struct seq_file *m, void *object);
	int (*store)(void *object, char *text, size_t size);
	size_t size;	/* of what @show prints, if that may be over a page */
};

/* base.c */
/* Guards the panels, the lines and the buses' settings. Lines are set from any context. */
extern spinlock_t sim_lock;
/* Held, outside sim_lock, to add or remove a panel, a bus or an overlay */
extern struct mutex sim_setup_lock;
extern unsigned long sim_levels[BITS_TO_LONGS(SIM_LINES)];
/* In percent, and 0 for a PWM that is stopped */
extern u8 sim_duty[SIM_PWMS];

static inline bool sim_line(int line)
{
	return test_bit(line, sim_levels);
}

/* options.c */
char *sim_next_word(char **text);
int sim_options_parse(const struct sim_option *options, void *object, char *text);
void sim_options_show(const struct sim_option *options, const void *object, struct seq_file *m);
__printf(1, 2) int sim_refuse(const char *fmt, ...);

/* files.c */
void sim_files_create(struct dentry *dir, const struct sim_file *files, void *object);

#endif
