// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs bq-check, and takes in its findings. That script has the rules about a board's description,
 * because it has to work alone on a system that has nothing but BusyBox.
 */

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "board.h"

#define SCRIPT		"bq-check"

static bool has_script(const char *directory, char path[PATH_MAX])
{
	return snprintf(path, PATH_MAX, "%s/" SCRIPT, directory) < PATH_MAX && *directory &&
	       !access(path, R_OK);
}

/* The script that was installed with this program goes first, since it is of the same version. */
static bool find_script(char path[PATH_MAX])
{
	char list[PAGE_TEXT_SIZE + 2 * PATH_MAX], own[PATH_MAX], *rest = list, *directory;
	const char *search = getenv("PATH");

	if (realpath("/proc/self/exe", own))
		own[strlen(own) - strlen(basename(own)) - 1] = 0;
	else
		snprintf(own, sizeof(own), "/usr/sbin");
	snprintf(list, sizeof(list), "%s:%s/../bin:%.4000s", own, own, search ?: "");
	while ((directory = strsep(&rest, ":")))
		if (has_script(directory, path))
			return true;
	return false;
}

/* Returns the script's output, or NULL. The shell runs it, since a copy may have lost its mode. */
static FILE *start_script(char *path, pid_t *child)
{
	posix_spawn_file_actions_t actions;
	int ends[2], err;

	if (pipe2(ends, O_CLOEXEC))
		return NULL;
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
	err = posix_spawn(child, "/bin/sh", &actions, NULL, (char *[]) { "sh", path, NULL },
			  environ);
	posix_spawn_file_actions_destroy(&actions);
	close(ends[1]);
	if (!err)
		return fdopen(ends[0], "r");
	close(ends[0]);
	return NULL;
}

/* @line is "KIND SUBJECT: TEXT". */
static void take_finding(char *line, struct findings *findings)
{
	char *subject = strchr(line, ' '), *text = strstr(line, ": ");

	if (!subject || !text || text < subject)
		return;
	*subject++ = 0;
	*text = 0;
	text += strlen(": ");
	if (!strcmp(line, "PROBLEM"))
		add_problem(findings, subject, "%s", text);
	else if (!strcmp(line, "NOTE"))
		add_note(findings, subject, "%s", text);
}

/* Returns whether the script has come to its last line. */
static bool read_findings(FILE *in, struct findings *findings)
{
	bool listing = false, ended = false;
	char line[PAGE_TEXT_SIZE];

	while (fgets(line, sizeof(line), in)) {
		line[strcspn(line, "\n")] = 0;
		if (listing) {
			ended = strstr(line, "Problems: ") == line;
			take_finding(line, findings);
		}
		listing |= !strcmp(line, "== Findings");
	}
	return ended;
}

/* Returns false if the description could not be checked. A note then says why. */
bool check_description(struct findings *findings)
{
	char path[PATH_MAX];
	bool ended = false;
	pid_t child;
	FILE *in;

	if (!find_script(path)) {
		add_note(findings, "board",
			 "its description is not checked, since %s is missing; put that script beside bqctl, or on the PATH",
			 SCRIPT);
		return false;
	}
	in = start_script(path, &child);
	if (in) {
		ended = read_findings(in, findings);
		fclose(in);
		waitpid(child, NULL, 0);
	}
	if (!ended)
		add_note(findings, "board",
			 "its description is not checked, since %s did not run to its end", path);
	return ended;
}
