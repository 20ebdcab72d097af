// SPDX-License-Identifier: GPL-2.0-only
/*
 * A static program that drives a panel through i2c-dev, in any of the ways that there are.
 *
 *   talk WAY [BUS [ADDRESS]]
 *
 * Each line of input is a message in hex, "sleep MS", or "read CONTROL COUNT", which prints.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>

/* The tests' other device */
#define SENSOR 0x48

static const char *way;
static int fd, address = 0x3c, size;
static __u8 bytes[8192];

static bool is(const char *name)
{
	return !strcmp(way, name);
}

static void must(bool worked)
{
	if (!worked)
		err(EXIT_FAILURE, "%s", way);
}

static void smbus(int direction, int protocol, union i2c_smbus_data *data)
{
	struct i2c_smbus_ioctl_data ask = { direction, bytes[0], protocol, data };

	must(!ioctl(fd, I2C_SMBUS, &ask));
}

static void rdwr(struct i2c_msg *messages, int count)
{
	must(ioctl(fd, I2C_RDWR, &(struct i2c_rdwr_ioctl_data) { messages, count }) == count);
}

/* The control byte is SMBus's command, and goes with each piece. */
static void send_pieces(int protocol, int most)
{
	for (int at = 1, count; at < size; at += count) {
		union i2c_smbus_data data;

		count = MIN(most, size - at);
		data.block[0] = count;
		memcpy(data.block + (most > 2), bytes + at, count);
		smbus(I2C_SMBUS_WRITE, most == 2 && count == 1 ? I2C_SMBUS_BYTE_DATA : protocol,
		      &data);
	}
}

static void *send_plain(void *unused)
{
	must(write(fd, bytes, size) == size);
	return NULL;
}

static void send_from_child(void)
{
	int status;

	if (!fork()) {
		send_plain(NULL);
		_exit(EXIT_SUCCESS);
	}
	must(wait(&status) > 0 && !status);
}

/* The address is the open file's, so one that is set through a duplicate holds for both. */
static void send_after_sensor(void)
{
	int twin = dup(fd);
	__u8 value = 0xff;

	must(!ioctl(twin, I2C_SLAVE, SENSOR) && write(fd, "\x00\xa7", 2) == 2);
	must(read(fd, &value, 1) == 1 && !value);
	must(!ioctl(twin, I2C_SLAVE, address) && ioctl(twin, I2C_SLAVE, 0x80) && !close(twin));
	send_plain(NULL);
}

static void send_message(void)
{
	struct iovec parts[] = { { "\x00\xe3", 2 }, { bytes, size } };
	__u8 value = 0xff;
	struct i2c_msg messages[] = {
		{ address, 0, size, bytes },
		{ SENSOR, 0, 2, (__u8 *)"\x00\xa7" },
		{ SENSOR, I2C_M_RD, 1, &value },
	};
	pthread_t thread;

	if (is("pwrite")) {
		must(pwrite(fd, bytes, size, 99) == size);
	} else if (is("writev")) {
		must(writev(fd, parts, 2) == 2 + size);
	} else if (is("byte")) {
		send_pieces(I2C_SMBUS_BYTE_DATA, 1);
	} else if (is("word")) {
		send_pieces(I2C_SMBUS_WORD_DATA, 2);
	} else if (is("block")) {
		send_pieces(I2C_SMBUS_I2C_BLOCK_DATA, I2C_SMBUS_BLOCK_MAX);
	} else if (is("counted") && bytes[0]) {
		send_pieces(I2C_SMBUS_BLOCK_DATA, I2C_SMBUS_BLOCK_MAX);
	} else if (is("rdwr")) {
		rdwr(messages, 1);
	} else if (is("mixed")) {
		rdwr(messages, 3);
		must(!value);
	} else if (is("sensor")) {
		send_after_sensor();
	} else if (is("threads")) {
		must(!pthread_create(&thread, NULL, send_plain, NULL) &&
		     !pthread_join(thread, NULL));
	} else if (is("children")) {
		send_from_child();
	} else {
		send_plain(NULL);
	}
}

static void receive(int count)
{
	union i2c_smbus_data data = { .block = { count } };
	__u8 *got = data.block + 1;
	struct i2c_msg messages[] = { { address, 0, 1, bytes }, { address, I2C_M_RD, count, got } };

	if (is("block")) {
		smbus(I2C_SMBUS_READ, I2C_SMBUS_I2C_BLOCK_DATA, &data);
	} else if (is("byte") || is("word")) {
		smbus(I2C_SMBUS_READ, count > 1 ? I2C_SMBUS_WORD_DATA : I2C_SMBUS_BYTE_DATA, &data);
		got = data.block;
	} else if (is("rdwr")) {
		rdwr(messages, 2);
	} else if (is("writev")) {
		must(write(fd, bytes, 1) == 1);
		must(readv(fd, &(struct iovec) { got, count }, 1) == count);
	} else {
		must(write(fd, bytes, 1) == 1 && read(fd, got, count) == count);
	}
	for (int i = 0; i < count; i++)
		printf("%02x%c", got[i], i + 1 < count ? ' ' : '\n');
}

static void tick(int signal)
{
}

/* With no SA_RESTART. i2c-dev is never interrupted, so programs do not expect EINTR from it. */
static void start_signals(void)
{
	sigaction(SIGALRM, &(struct sigaction) { .sa_handler = tick }, NULL);
	setitimer(ITIMER_REAL, &(struct itimerval) { { 0, 1000 }, { 0, 1000 } }, NULL);
}

int main(int argc, char **argv)
{
	char *path, *line = NULL;
	size_t room;
	int number;

	if (argc < 2 || asprintf(&path, "/dev/i2c-%s", argc > 2 ? argv[2] : "1") < 0)
		errx(2, "usage: talk WAY [BUS [ADDRESS]]");
	way = argv[1];
	if (argc > 3)
		address = strtol(argv[3], NULL, 16);
	fd = open(path, O_RDWR);
	must(fd >= 0);
	if (!is("rdwr") && !is("mixed"))
		must(!ioctl(fd, is("force") ? I2C_SLAVE_FORCE : I2C_SLAVE, address));
	if (is("signals"))
		start_signals();

	while (getline(&line, &room, stdin) > 0) {
		if (sscanf(line, "sleep %d", &number) == 1) {
			usleep(number * 1000);
		} else if (sscanf(line, "read %hhx %d", bytes, &number) == 2) {
			receive(number);
		} else {
			size = 0;
			for (char *word = strtok(line, "\n "); word; word = strtok(NULL, "\n "))
				bytes[size++] = strtol(word, NULL, 16);
			send_message();
		}
	}
	return EXIT_SUCCESS;
}
