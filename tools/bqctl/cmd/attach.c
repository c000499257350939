// SPDX-License-Identifier: GPL-2.0-only
/* The command attach, for an HDQ gauge on a tty that no device tree describes. */

#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <spawn.h>
#include <strings.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "cmd.h"
#include "../../../drivers/hdq_uart/hdq_tty.h"

#define LDISC_PARAMETER	"/sys/module/hdq_tty/parameters/ldisc"
#define BATTERY_WAIT_MS	15000
#define POLL_MS		100
/* These are the limits of bq2650x_battery. */
#define SHUNT_MIN_UOHM	1000
#define SHUNT_MAX_UOHM	1000000

static void parse_gauge(char **args, struct hdq_tty_gauge *gauge)
{
	static const char * const chips[] = { "bq26500", "bq26501" };
	double micro_ohms;
	size_t i;

	for (i = 0; i < COUNT(chips); i++)
		if (!strcasecmp(args[0], chips[i]))
			snprintf(gauge->chip, sizeof(gauge->chip), "%s", chips[i]);
	if (!gauge->chip[0])
		die(EXIT_BAD_INPUT, "the chip must be bq26500 or bq26501, not '%s'", args[0]);
	if (!args[1])
		return;

	micro_ohms = parse_quantity("the sense resistor", args[1], "uOhm");
	if (micro_ohms < SHUNT_MIN_UOHM || micro_ohms > SHUNT_MAX_UOHM)
		die(EXIT_BAD_INPUT,
		    "the sense resistor must be 1 to 1000 mOhm, not %g; write it as 20mOhm or 20000",
		    micro_ohms / 1000);
	gauge->shunt_micro_ohms = micro_ohms + 0.5;
}

static bool is_loaded(const char *module)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/module/%s", module);
	return !access(path, F_OK);
}

static void load_module(char *module)
{
	pid_t child;

	if (is_loaded(module))
		return;
	if (!posix_spawnp(&child, "modprobe", NULL, NULL, (char *[]) { "modprobe", module, NULL },
			  environ))
		waitpid(child, NULL, 0);
	if (!is_loaded(module))
		die(EXIT_NO_GAUGE, "cannot load the module %s", module);
}

/* Return whether the port with @number has a battery, and its name. */
static bool find_battery(int number, char name[VALUE_SIZE])
{
	char pattern[PATH_MAX];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "/sys/bus/w1/devices/*-484451%06x/power_supply/*",
		 number);
	if (glob(pattern, 0, NULL, &found))
		return false;
	snprintf(name, VALUE_SIZE, "%s", basename(found.gl_pathv[0]));
	globfree(&found);
	return true;
}

/* Wait for up to @ms, or for a signal. Returns whether the tty has gone. */
static bool wait_for_hangup(int tty, int ms)
{
	struct pollfd file = { .fd = tty };

	return poll(&file, 1, ms) > 0;
}

static enum exit_status serve(int tty, const char *path, const struct hdq_tty_gauge *gauge,
			      bool system_scope)
{
	char name[VALUE_SIZE];
	int number, ms;

	number = ioctl(tty, system_scope ? HDQ_TTY_ATTACH_SYSTEM : HDQ_TTY_ATTACH, gauge);
	if (number < 0) {
		fprintf(stderr, "bqctl: cannot start HDQ on %s: %s; the kernel log says why\n",
			path, strerror(errno));
		return EXIT_REFUSED;
	}
	for (ms = 0; !find_battery(number, name); ms += POLL_MS) {
		if (wait_for_hangup(tty, POLL_MS) || interrupted() || ms >= BATTERY_WAIT_MS) {
			fprintf(stderr, "bqctl: no battery has appeared on %s\n", path);
			return EXIT_NO_GAUGE;
		}
	}

	say("%s is on %s until this command ends.", name, path);
	if (!supply_is(name, "present", "1"))
		say("No pack answers yet. If the line is faulty, the kernel log says so.");
	/* The limit on each wait covers a signal that comes just before it. */
	while (!interrupted()) {
		if (wait_for_hangup(tty, 1000)) {
			say("%s is gone, and %s with it.", path, name);
			break;
		}
	}
	return EXIT_OK;
}

static enum exit_status run_attach(const struct options *options, char **args)
{
	struct hdq_tty_gauge gauge = { };
	const char *path = args[0];
	int tty, ldisc, old_ldisc;
	enum exit_status status;
	char value[VALUE_SIZE];
	struct termios old;

	parse_gauge(&args[1], &gauge);
	tty = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (tty < 0)
		die(EXIT_NO_GAUGE, "cannot open %s: %s", path, strerror(errno));
	if (ioctl(tty, TIOCGETD, &old_ldisc))
		die(EXIT_BAD_INPUT, "%s is not a serial port", path);
	if (old_ldisc != N_TTY || tcgetattr(tty, &old))
		die(EXIT_REFUSED, "%s is in use: it has line discipline %d", path, old_ldisc);
	/* Another "attach" may have come as far as this, and would undo this one when it ends. */
	if (flock(tty, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK)
		die(EXIT_REFUSED, "%s is in use: another program has locked it", path);

	load_module("hdq_tty");
	load_module("bq2650x_battery");
	if (!read_line(LDISC_PARAMETER, value))
		die(EXIT_NO_GAUGE, "cannot read " LDISC_PARAMETER);
	ldisc = atoi(value);

	catch_signals();
	if (ioctl(tty, TIOCSETD, &ldisc))
		die(EXIT_NO_GAUGE, "cannot take over %s: %s", path, strerror(errno));
	status = serve(tty, path, &gauge, options->system_scope);

	/* Both fail, to no harm, if the cable has been pulled. */
	ioctl(tty, TIOCSETD, &old_ldisc);
	tcsetattr(tty, TCSANOW, &old);
	close(tty);
	return status;
}

const struct command attach_command = {
	.name = "attach",
	.summary = "read an HDQ pack on a serial cable",
	.arguments = "TTY CHIP [SHUNT]",
	.help = "Makes a battery of the pack on TTY, until this command is stopped. CHIP is\n"
		"bq26500 or bq26501. SHUNT is the pack's sense resistor, which gives the charge.\n",
	.example = "attach /dev/ttyUSB0 bq26501 20mOhm",
	.options = (const struct option_help []) {
		{ "scope", "\"system\" if this computer runs from that pack" },
		{ }
	},
	.min_args = 2,
	.max_args = 3,
	.run = run_attach,
};
