// SPDX-License-Identifier: GPL-2.0-only
/* What goes wrong on jumper wires */

#include "fault.h"

#define MAX_SEND 64

static int cut_by_noise(struct sim_noise *noise, unsigned int *count)
{
	unsigned int i;

	for (i = 0; noise->one_in && i < *count; i++) {
		if (prandom_u32_state(&noise->random) % noise->one_in)
			continue;
		/* The chip may have taken the byte that failed. */
		*count = i + (prandom_u32_state(&noise->random) & 1);
		return -noise->error;
	}
	return 0;
}

/* Shorten a transfer of @count bytes to what arrives, and return its error. */
int sim_cut_short(struct sim_panel *p, unsigned int *count)
{
	struct sim_cut *cut = &p->cut;

	if (!cut->times)
		return cut_by_noise(&p->noise, count);
	if (cut->at >= *count) {
		cut->at -= *count;
		return 0;
	}
	*count = cut->at + cut->taken;
	cut->at = 0;
	if (!--cut->times && cut->again)
		*cut = p->cut_as_armed;
	return -cut->error;
}

static int arm_cut(struct sim_panel *p, char *text)
{
	static const struct sim_option options[] = {
		SIM_NUMBER(struct sim_cut, at, 0, INT_MAX),
		SIM_NUMBER(struct sim_cut, times, 1, INT_MAX),
		SIM_NUMBER(struct sim_cut, taken, 0, 1),
		SIM_NUMBER(struct sim_cut, again, 0, 1),
		{ "errno", offsetof(struct sim_cut, error), 1, MAX_ERRNO },
		{}
	};
	struct sim_cut cut = { .error = EREMOTEIO, .times = 1 };
	int ret = sim_options_parse(options, &cut, text);

	if (!p->bus)
		return sim_refuse("a parallel bus has no transfer to fail");
	if (ret)
		return ret;
	p->cut = cut;
	p->cut_as_armed = cut;
	return 0;
}

static int start_noise(struct sim_panel *p, char *text)
{
	static const struct sim_option options[] = {
		SIM_NUMBER(struct sim_noise, one_in, 1, INT_MAX),
		SIM_NUMBER(struct sim_noise, seed, 0, INT_MAX),
		{ "errno", offsetof(struct sim_noise, error), 1, MAX_ERRNO },
		{}
	};
	struct sim_noise noise = { .one_in = 400, .error = EREMOTEIO };
	int ret = sim_options_parse(options, &noise, text);

	if (!p->bus)
		return sim_refuse("a parallel bus has no transfer to fail");
	if (ret)
		return ret;
	prandom_seed_state(&noise.random, noise.seed);
	p->noise = noise;
	return 0;
}

static int mend(struct sim_panel *p, char *text)
{
	p->noise.one_in = 0;
	p->cut.times = 0;
	return 0;
}

static int brownout(struct sim_panel *p, char *text)
{
	sim_power_start(p);
	return 0;
}

static int unplug(struct sim_panel *p, char *text)
{
	p->present = false;
	return brownout(p, text);
}

static int come_back(struct sim_panel *p, char *text)
{
	p->present = true;
	return brownout(p, text);
}

static int reseed(struct sim_panel *p, char *text)
{
	static const struct sim_option options[] = { { "seed", 0, 0, INT_MAX }, {} };
	int seed = 0, ret = sim_options_parse(options, &seed, text);

	if (!ret)
		prandom_seed_state(&p->random, seed);
	return ret;
}

static int scramble_ram(struct sim_panel *p, char *text)
{
	int ret = reseed(p, text);

	if (!ret)
		sim_ram_scramble(p);
	return ret;
}

static bool running(const struct sim_panel *p)
{
	return p->present && p->level[PIN_VDD] && p->level[PIN_RESET];
}

static void inject(struct sim_panel *p, const u8 *bytes, unsigned int count)
{
	while (running(p) && count--)
		sim_command(p, *bytes++);
}

/* Each command, with the bits of its opcode that are an argument, is sent or not by chance. */
static int scramble_registers(struct sim_panel *p, char *text)
{
	static const u8 commands[][2] = {
		{ 0x00, 0x0f }, { 0x10, 0x07 }, { 0x20 }, { 0x21 }, { 0x22 }, { 0x23 },
		{ 0x26, 0x01 }, { 0x29 }, { 0x2e, 0x01 }, { 0x30, 0x03 }, { 0x40, 0x3f }, { 0x81 },
		{ 0x8d }, { 0xa0, 0x01 }, { 0xa3 }, { 0xa4, 0x01 }, { 0xa6, 0x01 }, { 0xa8 },
		{ 0xad }, { 0xae, 0x01 }, { 0xb0, 0x07 }, { 0xc0, 0x08 }, { 0xd3 }, { 0xd5 },
		{ 0xd6 }, { 0xd9 }, { 0xda }, { 0xdb }, { 0xe0 }, { 0xfd }, { 0xdc },
	};
	const struct sim_opcode *entry;
	int i, ret = reseed(p, text);
	u8 cmd[1 + SIM_MAX_ARGS];

	for (i = 0; !ret && i < ARRAY_SIZE(commands); i++) {
		prandom_bytes_state(&p->random, cmd, sizeof(cmd));
		cmd[0] = commands[i][0] | (cmd[0] & commands[i][1]);
		entry = &p->opcodes[cmd[0]];
		if (entry->known && entry->meaning != OP_CONVERTER &&
		    prandom_u32_state(&p->random) & 1)
			inject(p, cmd, 1 + entry->arguments);
	}
	return ret;
}

static int leave_warm(struct sim_panel *p, char *text)
{
	static const u8 horizontal[] = { 0x20, 0x00, 0x21, 0x10, 0x2f }, vertical[] = { 0x21 };
	static const u8 iref[] = { 0xad, 0x30 }, light[] = { 0xa1, 0xc8, 0xaf };

	if (!running(p))
		return sim_refuse("a warm panel is plugged in, with VDD on and RES# high");
	if (p->opcodes[0x22].known)
		inject(p, horizontal, sizeof(horizontal));
	else if (p->opcodes[0x21].known)
		inject(p, vertical, sizeof(vertical));
	if (p->opcodes[0x8d].known && !p->wiring.external)
		inject(p, (u8[]) { 0x8d, p->chip->pumps->value }, 2);
	if (p->glass.needs_iref)
		inject(p, iref, sizeof(iref));
	inject(p, light, sizeof(light));
	return 0;
}

static int send_bytes(struct sim_panel *p, char *text)
{
	unsigned int count = 0;
	u8 bytes[MAX_SEND];
	char *word;

	while ((word = sim_next_word(&text)))
		if (count == MAX_SEND || kstrtou8(word, 16, &bytes[count++]))
			return sim_refuse("send takes up to %d bytes in hex", MAX_SEND);
	inject(p, bytes, count);
	return 0;
}

int sim_fault(struct sim_panel *p, char *text)
{
	static const struct fault {
		const char *name;
		int (*apply)(struct sim_panel *p, char *text);
		bool upsets;
	} faults[] = {
		{ "cut", arm_cut },
		{ "noise", start_noise },
		{ "mend", mend },
		{ "ram", scramble_ram },
		{ "unplug", unplug, true },
		{ "return", come_back, true },
		{ "brownout", brownout, true },
		{ "registers", scramble_registers, true },
		{ "warm", leave_warm, true },
		{ "send", send_bytes, true },
		{}
	};
	const char *name = sim_next_word(&text) ?: "";
	const struct fault *fault = faults;
	int ret;

	while (fault->name && strcmp(fault->name, name))
		fault++;
	if (!fault->name)
		return sim_refuse("there is no fault '%s'", name);

	p->injecting = true;
	ret = fault->apply(p, text);
	p->injecting = false;
	if (ret)
		return ret;

	sim_trace(p, EVENT_FAULT, 0)->name = fault->name;
	if (fault->upsets) {
		p->upset = true;
		p->troubled = true;
		p->parser.nops = 0;
		sim_orphan_command(p);
	}
	return 0;
}
