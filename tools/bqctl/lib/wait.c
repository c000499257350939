// SPDX-License-Identifier: GPL-2.0-only
/* Waiting, the clock, and the signals that cut a wait short. */

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

#include "lib.h"

static atomic_bool signalled;

static void note_signal(int number)
{
	signalled = number;
}

/* From here on a signal only sets interrupted(), so that there is time to clear up. */
void catch_signals(void)
{
	struct sigaction action = { .sa_handler = note_signal, .sa_flags = SA_RESTART };

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	sigaction(SIGHUP, &action, NULL);
	sigaction(SIGPIPE, &action, NULL);
}

bool interrupted(void)
{
	return signalled;
}

/* A signal cuts the sleep short. */
void sleep_ms(unsigned int ms)
{
	struct timespec time = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000L };

	nanosleep(&time, NULL);
}

/* The time since the boot. It goes on in a suspend, as a charge does. */
long long boot_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_BOOTTIME, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* The monotonic clock stands still while the system sleeps. */
long long awake_s(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec;
}
