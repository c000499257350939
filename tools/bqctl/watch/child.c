// SPDX-License-Identifier: GPL-2.0-only
/* Runs the command that stops the system, and finds out whether it has failed or hangs. */

#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "watch.h"

/* The service goes on meanwhile, since the command need not end the system. */
bool child_start(struct child *child, const char *command)
{
	char *const args[] = { "sh", "-c", (char *)command, NULL };
	posix_spawnattr_t attributes;
	sigset_t none;
	pid_t pid;
	int err;

	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
	err = posix_spawn(&pid, "/bin/sh", NULL, &attributes, args, environ);
	posix_spawnattr_destroy(&attributes);
	if (err)
		warn("cannot run the command that stops the system (%s)", strerror(err));
	*child = (struct child) { err ? 0 : pid, awake_s() };
	return !err;
}

/* A shutdown that the command has begun may end the command with SIGTERM or SIGHUP. */
static bool tell_failure(int status)
{
	if (WIFEXITED(status) && WEXITSTATUS(status))
		warn("the command that stops the system has failed, with status %d",
		     WEXITSTATUS(status));
	else if (WIFSIGNALED(status) && WTERMSIG(status) != SIGTERM && WTERMSIG(status) != SIGHUP)
		warn("the command that stops the system has failed, with signal %d",
		     WTERMSIG(status));
	else
		return false;
	return true;
}

/* Collects every command that has ended. Returns whether the awaited one has failed. */
bool child_has_failed(struct child *child)
{
	bool has_failed = false;
	int status;
	pid_t pid;

	while ((pid = waitpid(-1, &status, WNOHANG)) > 0) {
		if (pid != child->pid)
			continue;
		child->pid = 0;
		has_failed = tell_failure(status);
	}
	return has_failed;
}

/* Returns true once for a command that takes too long. That command is left to run. */
bool child_hangs(struct child *child)
{
	if (!child->pid || awake_s() - child->began_s < LONGEST_COMMAND_S)
		return false;
	warn("the command that stops the system has not ended in %d s", LONGEST_COMMAND_S);
	warn("the system will be powered off at the empty voltage");
	child->pid = 0;
	return true;
}
