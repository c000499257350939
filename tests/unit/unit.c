// SPDX-License-Identifier: GPL-2.0-only
/* The checks of the unit tests, and the images that they start from. */

#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>

#include "unit.h"

void expect(bool holds, const char *format, ...)
{
	va_list args;

	fputs(holds ? "ok " : "not ok ", stdout);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
}

/* Runs @run in a child, since bad input ends the program. The output has to contain @text. */
void expect_output(void (*run)(const void *data), const void *data, int status, const char *text)
{
	char output[PAGE_TEXT_SIZE];
	int got = -1;
	bool holds;

	fflush(stdout);
	if (!fork()) {
		if (!freopen("output", "w", stdout) || dup2(fileno(stdout), STDERR_FILENO) < 0)
			abort();
		run(data);
		fflush(stdout);
		_exit(EXIT_OK);
	}
	wait(&got);
	read_text("output", output);
	holds = WIFEXITED(got) && WEXITSTATUS(got) == status && strstr(output, text) &&
		!strstr(output, "Sanitizer");
	expect(holds, "status %d and '%.*s'", status, (int)strcspn(text, "\n"), text);
	if (!holds)
		printf("# wait status %#x: %s\n", got, output);
}

void load_text(const char *text, struct file *file)
{
	save("text.fs", text, strlen(text));
	file_load("text.fs", file);
}

/* Gives @image four blocks of zeros in subclass 80, three in 57, and one in each other of TI's. */
void fill_image(struct image *image, int type, int firmware)
{
	static const u8 subclasses[] = {
		2, 32, 34, 36, 48, 49, 57, 57, 57, 64, 68, 80, 80, 80, 80, 81, 82, 87, 88, 91, 92,
		93, 94, 104, 107,
	};
	struct block *block = image->blocks;
	size_t i;

	*image = (struct image) {
		.type = type, .firmware = firmware, .chemistry = 0x100, .count = COUNT(subclasses),
	};
	for (i = 0; i < COUNT(subclasses); i++, block++) {
		block->subclass = subclasses[i];
		block->index = i && subclasses[i] == subclasses[i - 1] ? block[-1].index + 1 : 0;
		block->known = UINT32_MAX;
	}
}
