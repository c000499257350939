/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * When a gauge or a charger is next read. Each caller describes its situation, and gets the
 * milliseconds until the next read, or 0 for none. Pure: no bus, lock or clock.
 */
#ifndef BQ_PACE_H
#define BQ_PACE_H

#include <linux/minmax.h>
#include <linux/types.h>

/* The wait before a failed transfer is tried again. */
#define BQ_RETRY_MS		50
/* A charger starts or stops about 250 ms after a plug or a write, with no interrupt. */
#define BQ_SETTLE_MS		400
/* The wait after a write to a foreign charger, whose driver may show the new value late. */
#define BQ_WRITTEN_MS		1000
/* The period for a charger whose next change brings no interrupt. */
#define BQ_POLL_MS		4000
/* The period while a cell may leave its temperature range, or run empty. */
#define BQ_WATCH_MS		10000
/* The period for following a charge, which adds only a few percent in this time. */
#define BQ_SLOW_MS		60000
/* The period while nothing is expected to change. */
#define BQ_IDLE_MS		420000
/* The first and the longest wait for a chip that has not answered. Each try doubles the wait. */
#define BQ_LATE_FIRST_MS	1000
#define BQ_LATE_LAST_MS		30000

/**
 * struct bq_gauge_needs - what decides when a battery reads its own gauge
 * @urgent: a snapshot has been asked for, or a read has just failed
 * @supervised: a charger's supervisor reads the gauge anyway
 * @on_battery: there is no input power, and the status is Discharging
 * @has_irq: the gauge interrupts on every change while it discharges
 * @nearly_empty: the battery could run out between two polls at BQ_IDLE_MS
 * @period_ms: how often the gauge has new data
 * @recheck_ms: the longest wait that the gauge's driver accepts, or 0
 */
struct bq_gauge_needs {
	bool urgent;
	bool supervised;
	bool on_battery;
	bool has_irq;
	bool nearly_empty;
	unsigned int period_ms;
	unsigned int recheck_ms;
};

static inline unsigned int bq_gauge_interval(const struct bq_gauge_needs *needs)
{
	unsigned int ms;

	if (needs->urgent)
		return needs->period_ms;

	if (needs->supervised || (needs->on_battery && needs->has_irq))
		ms = 0;
	else if (!needs->on_battery || needs->nearly_empty)
		ms = BQ_WATCH_MS;
	else
		ms = BQ_IDLE_MS;

	if (!needs->recheck_ms)
		return ms;
	return min_not_zero(ms, max(needs->recheck_ms, needs->period_ms));
}

/* How soon a charger's batteries could change its decision. The policy works this out. */
enum bq_pace {
	BQ_PACE_NONE,		/* There is no input power, or no battery. */
	BQ_PACE_IDLE,		/* No current flows, and none is about to. */
	BQ_PACE_SLOW,		/* Current flows, but the charger watches the temperature. */
	BQ_PACE_WATCH,		/* The temperature could change the decision. */
	BQ_PACE_CLOSE,		/* Any value could change the decision. */
};

/*
 * When a supervisor next looks at its batteries. @waiting means that a gauge's driver is
 * awaited.
 */
static inline unsigned int bq_batteries_interval(enum bq_pace pace, bool waiting)
{
	if (waiting || pace >= BQ_PACE_WATCH)
		return BQ_WATCH_MS;
	if (pace == BQ_PACE_SLOW)
		return BQ_SLOW_MS;
	return pace == BQ_PACE_IDLE ? BQ_IDLE_MS : 0;
}

/**
 * struct bq_charger_needs - what decides when a charger's chip is read
 * @retrying: the last transfer has failed, but not yet for long
 * @settling: the charger's status is about to change with no interrupt
 * @polled: no interrupt will tell of the charger's next change
 * @online: the charger has input power
 * @protecting: the decision is a hold that protects the cell
 * @charging: the status is Charging
 * @has_batteries: the supervisor looks at the batteries periodically
 * @watchdog_ms: the period of the charger's watchdog, or 0
 */
struct bq_charger_needs {
	bool retrying;
	bool settling;
	bool polled;
	bool online;
	bool protecting;
	bool charging;
	bool has_batteries;
	unsigned int watchdog_ms;
};

/* Whether the only reason to read the charger is that an interrupt may have been lost. */
static inline bool bq_charger_is_quiet(const struct bq_charger_needs *needs)
{
	return needs->online && !needs->retrying && !needs->settling && !needs->polled &&
	       !needs->watchdog_ms;
}

/* How long a lost interrupt may go unnoticed: the more harm a chip reset could do, the shorter. */
static inline unsigned int bq_lost_irq_interval(const struct bq_charger_needs *needs)
{
	if (needs->protecting)
		return BQ_WATCH_MS;
	return needs->charging ? BQ_SLOW_MS : BQ_IDLE_MS;
}

static inline unsigned int bq_charger_interval(const struct bq_charger_needs *needs)
{
	if (needs->retrying)
		return BQ_RETRY_MS;
	if (needs->settling)
		return BQ_SETTLE_MS;
	if (needs->polled)
		return BQ_POLL_MS;
	if (!bq_charger_is_quiet(needs))
		return needs->watchdog_ms / 4;

	/*
	 * Each look at the batteries also checks the charger if a check is due. The
	 * charger's own timer is then only a fallback, and is doubled to save a wake-up.
	 */
	return bq_lost_irq_interval(needs) * (needs->has_batteries ? 2 : 1);
}

static inline unsigned int bq_late_interval(unsigned int last_ms)
{
	return clamp_t(unsigned int, 2 * last_ms, BQ_LATE_FIRST_MS, BQ_LATE_LAST_MS);
}

#endif
