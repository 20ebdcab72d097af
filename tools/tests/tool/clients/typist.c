// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs a command whose standard input is a terminal, and types our own standard input there.
 *
 *   typist COMMAND [ARGUMENT]...
 */
#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define END_OF_INPUT "\4"

int main(int argc, char **argv)
{
	int keyboard = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC), status;
	char keys[256];
	ssize_t count;
	pid_t child;

	if (argc < 2 || keyboard < 0 || unlockpt(keyboard))
		errx(EXIT_FAILURE, "no command, or no terminal for it");
	child = fork();
	if (!child) {
		dup2(open(ptsname(keyboard), O_RDWR | O_NOCTTY), STDIN_FILENO);
		execvp(argv[1], argv + 1);
		err(EXIT_FAILURE, "%s", argv[1]);
	}
	while ((count = read(STDIN_FILENO, keys, sizeof(keys))) > 0)
		if (write(keyboard, keys, count) != count)
			err(EXIT_FAILURE, "typing");
	if (write(keyboard, END_OF_INPUT, 1) != 1 || waitpid(child, &status, 0) != child)
		err(EXIT_FAILURE, "%s", argv[1]);
	return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE;
}
