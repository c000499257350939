// SPDX-License-Identifier: GPL-2.0-only
/* The five minutes that selftest has. */

#include "selftest.h"

/* No wait goes beyond this, which leaves 20 s to put a setting back and write the report. */
#define DEADLINE_MS		280000

/* The time since the first call. */
long elapsed_ms(void)
{
	static long long start;

	if (!start)
		start = boot_ms();
	return boot_ms() - start;
}

/* Returns false if the step has to give up; why_stopped() then has the reason. */
bool pause_ms(unsigned int ms)
{
	if (interrupted() || elapsed_ms() + ms > DEADLINE_MS)
		return false;
	sleep_ms(ms);
	return !interrupted();
}

const char *why_stopped(void)
{
	return interrupted() ? "interrupted" : "the five minutes are used up";
}
