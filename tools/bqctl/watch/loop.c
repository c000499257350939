// SPDX-License-Identifier: GPL-2.0-only
/* The service's loop: it sleeps on uevents and two timers, and stops the system in time. */

#include <signal.h>
#include <sys/epoll.h>
#include <sys/signalfd.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#include "watch.h"

/* A low battery does not wait for a program that has asked not to be stopped. */
#define POWER_OFF	"PATH=$PATH:/usr/sbin:/sbin; " \
			"[ -d /run/systemd/system ] && systemctl poweroff -i || poweroff"
#define HISTORY_LOOK_S	(10 * MINUTE_S)
#define NO_EVENTS_LOOK_S	MINUTE_S
/* Many batteries send no event of their own for a plug, and show it only after a moment. */
#define AFTER_PLUG_S	10
/* A shorter gap between the two clocks is no sleep worth counting. */
#define LEAST_SLEEP_S	30
/* A doubt is logged once it has lasted so long, so that an odd reading leaves no line. */
#define LASTING_DOUBT_S	MINUTE_S

/**
 * struct watch - the service
 * @setup: what it is told
 * @supplies: the picture of the supplies
 * @store: the history
 * @guard: decides on the stop
 * @drain: what sleeps have cost
 * @child: the command that stops the system
 * @epoll: waits for the four below
 * @events: the socket of the uevents, or -1
 * @signals: SIGTERM and its like
 * @look_timer: for the next look; it does not wake the system
 * @alarm: wakes the system, or -1
 * @look_at_s: when @look_timer expires
 * @slept_s: how long the system had slept since its boot at the last reading
 * @doubt: what has kept the guard from its job in each reading since @doubt_since_s
 * @doubt_since_s: see @doubt
 * @told_doubt: the doubt that the log has last named
 */
struct watch {
	const struct watch_setup *setup;
	struct supplies supplies;
	struct store store;
	struct guard guard;
	struct drain drain;
	struct child child;
	int epoll;
	int events;
	int signals;
	int look_timer;
	int alarm;
	long long look_at_s;
	long long slept_s;
	enum doubt doubt;
	long long doubt_since_s;
	enum doubt told_doubt;
};

static long long now_s(void)
{
	return boot_ms() / 1000;
}

static long long slept_s(void)
{
	return now_s() - awake_s();
}

/* 0 stops the timer. Setting it also takes back an expiry. */
static void set_timer(int timer, long long seconds)
{
	struct itimerspec time = { .it_value.tv_sec = seconds < INT_MAX ? seconds : INT_MAX };

	if (timer >= 0)
		timerfd_settime(timer, 0, &time, NULL);
}

static void look_within(struct watch *watch, long long seconds)
{
	if (watch->look_at_s > now_s() && watch->look_at_s <= now_s() + seconds)
		return;
	watch->look_at_s = now_s() + seconds;
	set_timer(watch->look_timer, seconds);
}

static void note_failed_stop(struct watch *watch)
{
	guard_stop_failed(&watch->guard, now_s());
	diary_add_stop(&watch->store, &watch->supplies, true);
	store_write(&watch->store, AT_ONCE);
	look_within(watch, guard_next_look_s(&watch->guard));
	set_timer(watch->alarm, longest_sleep_s(&watch->drain, &watch->guard));
}

/* An HDQ pack that does not answer looks like one that has been taken out. */
static void tell_absent_packs(const struct supplies *supplies)
{
	const struct supply *supply;

	for (supply = supplies->of; supply < supplies->of + MAX_SUPPLIES; supply++)
		if (supply->is_battery && supply->powers_system && !supply->sample.present)
			say("%s does not count, since its pack is absent or silent.", supply->name);
}

static void stop_system(struct watch *watch, const struct level *level)
{
	const char *command = watch->setup->command;

	/* The power is about to go, and an orderly end is better than a command that fails. */
	if (watch->guard.failures && level->is_empty)
		command = NULL;
	if (level->is_empty)
		say("The battery is at its empty voltage, and is losing charge.");
	else
		say("The battery is at %d %%, and is losing charge.", level->percent);
	tell_absent_packs(&watch->supplies);
	say("%s%s.", command ? "Running: " : "Powering off", command ?: "");
	diary_add_stop(&watch->store, &watch->supplies, false);
	store_write(&watch->store, AT_ONCE);
	/* An alarm that is left in the RTC might switch the system on again. */
	set_timer(watch->alarm, 0);
	if (!child_start(&watch->child, command ?: POWER_OFF))
		note_failed_stop(watch);
}

static void follow_command(struct watch *watch)
{
	if (child_has_failed(&watch->child)) {
		note_failed_stop(watch);
	} else if (child_hangs(&watch->child)) {
		guard_stop_hangs(&watch->guard);
		note_failed_stop(watch);
	}
}

/*
 * A bq25601 sets VSYS_STAT while it regulates the system's minimum voltage (8.3.7.8), and that
 * takes input power. So on battery, a charger alone has no sign of a low cell.
 */
static void tell_doubt(enum doubt doubt)
{
	switch (doubt) {
	case DOUBT_NO_GAUGE:
		warn("no gauge measures the battery, and a charger gives no sign of a low cell");
		warn("the system is not stopped until a gauge appears");
		break;
	case DOUBT_NO_READING:
		warn("the battery gives no usable reading, so the system is not stopped");
		break;
	case DOUBT_NO_PERCENT:
		warn("the battery has no percentage, so only its empty voltage stops the system");
		break;
	case DOUBT_FALSE_LOW:
		warn("the low percentage may be false, so the stop waits for a low voltage");
		break;
	case DOUBT_NONE:
		say("The battery is guarded from now on.");
		break;
	}
}

/* The owner has to learn that the system is not guarded, and at the start does so at once. */
static void follow_doubt(struct watch *watch, enum doubt doubt, bool is_start)
{
	if (doubt != watch->doubt)
		watch->doubt_since_s = now_s();
	watch->doubt = doubt;
	if (doubt == watch->told_doubt)
		return;
	if (now_s() - watch->doubt_since_s >= LASTING_DOUBT_S ||
	    (is_start && doubt == DOUBT_NO_GAUGE)) {
		tell_doubt(doubt);
		watch->told_doubt = doubt;
	} else {
		look_within(watch, LASTING_DOUBT_S);
	}
}

/* The alarm is always set for a sleep that might begin now. While awake, it only causes a look. */
static void guard_system(struct watch *watch)
{
	long long slept = slept_s() - watch->slept_s;
	bool is_start = !watch->guard.has_last;
	struct level level;
	unsigned int batteries = supplies_level(&watch->supplies, &level);

	if (slept >= LEAST_SLEEP_S && !is_start)
		drain_add_sleep(&watch->drain, &watch->guard.last, &level, slept);
	watch->slept_s += slept;

	if (guard_step(&watch->guard, &level, now_s()))
		stop_system(watch, &level);
	follow_doubt(watch, batteries ? guard_doubt(&watch->guard) : DOUBT_NO_GAUGE, is_start);
	look_within(watch, guard_next_look_s(&watch->guard));
	if (watch->child.pid)
		look_within(watch, LONGEST_COMMAND_S);
	set_timer(watch->alarm, batteries ? longest_sleep_s(&watch->drain, &watch->guard) : 0);
}

/* Takes in the events that are waiting. Returns whether any has been lost. */
static bool take_events(struct watch *watch, bool *has_news)
{
	const struct supply *supply;
	char text[PAGE_TEXT_SIZE];
	bool has_lost = false;
	int ret;

	while (watch->events >= 0) {
		ret = uevent_read(watch->events, text);
		has_lost |= ret == -ENOBUFS;
		if (ret && ret != -ENOBUFS)
			break;
		supply = ret ? NULL : supplies_take_event(&watch->supplies, text);
		*has_news |= !!supply;
		if (supply && !supply->is_battery)
			look_within(watch, AFTER_PLUG_S);
	}
	return has_lost;
}

/* Returns false if the service has to end. */
static bool take_signals(const struct watch *watch)
{
	struct signalfd_siginfo signal;

	while (read(watch->signals, &signal, sizeof(signal)) == sizeof(signal))
		if (signal.ssi_signo != SIGCHLD)
			return false;
	return true;
}

static bool has_expired(int timer)
{
	uint64_t count;

	return timer >= 0 && read(timer, &count, sizeof(count)) > 0;
}

/*
 * The guard counts only readings that are new: an event of a charger must not confirm what a
 * battery has shown before. And what was read before a sleep says nothing after it.
 */
static void serve(struct watch *watch, bool must_look)
{
	bool has_news = false, has_reading = false;
	const struct supply *supply;

	must_look |= take_events(watch, &has_news);
	must_look |= has_expired(watch->look_timer) | has_expired(watch->alarm);
	must_look |= has_news && slept_s() - watch->slept_s >= LEAST_SLEEP_S;
	if (must_look) {
		supplies_look(&watch->supplies);
		watch->look_at_s = 0;
		look_within(watch, watch->events < 0 ? NO_EVENTS_LOOK_S : HISTORY_LOOK_S);
	}
	for (supply = watch->supplies.of; supply < watch->supplies.of + MAX_SUPPLIES; supply++)
		has_reading |= supply->is_fresh && supply->is_battery && supply->powers_system;

	if (must_look || has_news)
		store_write(&watch->store, diary_add_readings(&watch->store, &watch->supplies));
	if (watch->setup->low < 0)
		watch->slept_s = slept_s();
	else if (must_look || has_reading || (has_news && !watch->guard.is_due))
		guard_system(watch);
}

/* With EPOLLWAKEUP, a system that sleeps by itself stays awake until the event is dealt with. */
static void wait_on(const struct watch *watch, int fd, unsigned int flags)
{
	struct epoll_event event = { .events = EPOLLIN | flags };

	if (fd >= 0 && epoll_ctl(watch->epoll, EPOLL_CTL_ADD, fd, &event))
		die(EXIT_FAILED, "cannot wait for events: %s", strerror(errno));
}

/* The kernel has the clock of alarms only once it has found an RTC that can wake the system. */
static void open_alarm(struct watch *watch)
{
	struct timespec resolution;

	watch->alarm = timerfd_create(CLOCK_BOOTTIME_ALARM, TFD_NONBLOCK | TFD_CLOEXEC);
	if (watch->alarm < 0)
		warn("cannot set alarms without root (%s), so a sleep may empty the battery",
		     strerror(errno));
	else if (clock_getres(CLOCK_BOOTTIME_ALARM, &resolution))
		warn("there is no RTC that can wake the system, so a sleep may empty the battery");
	wait_on(watch, watch->alarm, EPOLLWAKEUP);
}

static void open_sources(struct watch *watch)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGCHLD);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	/* The log may go away, and the battery still needs its guard. */
	signal(SIGPIPE, SIG_IGN);

	watch->epoll = epoll_create1(EPOLL_CLOEXEC);
	watch->signals = signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC);
	watch->look_timer = timerfd_create(CLOCK_BOOTTIME, TFD_NONBLOCK | TFD_CLOEXEC);
	if (watch->epoll < 0 || watch->signals < 0 || watch->look_timer < 0)
		die(EXIT_FAILED,
		    "cannot wait for events (%s); the kernel needs CONFIG_EPOLL, CONFIG_SIGNALFD and CONFIG_TIMERFD",
		    strerror(errno));
	watch->events = uevent_open();
	if (watch->events < 0)
		warn("no uevents come without CONFIG_NET, so the supplies are read once a minute");
	wait_on(watch, watch->signals, 0);
	wait_on(watch, watch->look_timer, 0);
	wait_on(watch, watch->events, 0);
	watch->alarm = -1;
	if (watch->setup->low >= 0)
		open_alarm(watch);
}

/* Returns after a signal that ends the service. */
void watch_run(const struct watch_setup *setup)
{
	static struct watch watch;
	struct epoll_event event;

	watch.setup = setup;
	watch.guard.low = setup->low;
	watch.slept_s = slept_s();
	store_open(&watch.store, setup->history);
	open_sources(&watch);

	if (setup->low >= 0)
		say("Will stop the system at %d %%; the history is in %s.", setup->low,
		    setup->history);
	else
		say("Without --low, only the history is kept, in %s.", setup->history);
	serve(&watch, true);
	for (;;) {
		if (epoll_wait(watch.epoll, &event, 1, -1) < 0 && errno != EINTR)
			die(EXIT_FAILED, "cannot wait for events: %s", strerror(errno));
		if (!take_signals(&watch))
			break;
		follow_command(&watch);
		serve(&watch, false);
	}
	/* The time since the last reading counts too. */
	supplies_look(&watch.supplies);
	diary_add_readings(&watch.store, &watch.supplies);
	store_write(&watch.store, AT_ONCE);
}
