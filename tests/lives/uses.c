// SPDX-License-Identifier: GPL-2.0-only
/* The ways in which a device is used. A load is a share of the cell's capacity in an hour. */

#include "life.h"

#define SMALL_PACK_DIVISOR	4

static int load(struct life *life, int low_percent, int high_percent)
{
	return life->design_mah * draw(life, low_percent, high_percent) / 100;
}

/* The seconds until @hours after the start of the day that has begun at @dawn. */
static int until(int dawn, int hours)
{
	return dawn + hours * HOUR - now();
}

static void set_ambient(int delay, int temp)
{
	tell("the air is at %d C in %d minutes", temp / 10, delay / MINUTE);
	set_knob_in(delay, "life/ambient", temp);
}

/* Short uses between sleeps. On some days they take more than the cell holds. */
static void carry_about(struct life *life, int dawn, int hours)
{
	int longest = draw(life, 5, 45) * MINUTE;

	while (until(dawn, hours) > 2 * HOUR) {
		stay_awake(life, draw(life, MINUTE, longest), load(life, 10, 30));
		stay_asleep(life, draw(life, 20 * MINUTE, 70 * MINUTE));
	}
	stay_asleep(life, until(dawn, hours));
}

static void begin_phone(struct life *life)
{
	life->threshold = 80;
}

/* The phone is plugged in asleep, or it goes to sleep some time after the plug. */
static void phone_day(struct life *life)
{
	int dawn = now();

	carry_about(life, dawn, 16);
	if (one_in(life, 2)) {
		plug(life, draw(life, MINUTE, 30 * MINUTE), WALL_ADAPTER);
	} else {
		plug(life, 0, WALL_ADAPTER);
		stay_awake(life, draw(life, MINUTE, 3 * HOUR), load(life, 2, 10));
	}
	stay_asleep(life, until(dawn, 24));
	stay_awake(life, 5 * MINUTE, load(life, 2, 10));
	plug(life, 0, UNPLUGGED);
}

/* A shift outdoors, and then the dock, which is indoors or in a van. */
static void handheld_day(struct life *life)
{
	static const int climates[][2] = { { -150, 50 }, { -50, 250 }, { 300, 550 } };
	const int *climate = climates[draw(life, 0, COUNT(climates) - 1)];
	int dawn = now();

	while (until(dawn, 8) > 0) {
		set_ambient(0, draw(life, climate[0], climate[1]));
		stay_awake(life, draw(life, HOUR, 2 * HOUR), load(life, 3, 15));
	}

	plug(life, 0, one_in(life, 5) ? USB_HOST : WALL_ADAPTER);
	if (one_in(life, 2)) {
		set_ambient(draw(life, HOUR, 3 * HOUR), draw(life, climate[0], climate[1]));
		set_ambient(draw(life, 4 * HOUR, 6 * HOUR), ROOM_TEMP);
	} else {
		set_ambient(0, ROOM_TEMP);
	}
	stay_awake(life, one_in(life, 2) ? until(dawn, 24) : draw(life, MINUTE, HOUR),
		   load(life, 1, 2));
	stay_asleep(life, until(dawn, 24));
	plug(life, 0, UNPLUGGED);
}

/* Some owners spare the cell by a threshold, or by a lower current. */
static void begin_kiosk(struct life *life)
{
	life->mean_percent = draw(life, 0, 3) ? draw(life, 92, 99) : draw(life, 50, 92);
	if (one_in(life, 4))
		life->threshold = 80;
	if (one_in(life, 3) && life->board->kind != GAUGE_DRIVES_CHARGER)
		life->wanted_ua = 300000;
}

/* Each hour has a burst of work that the port cannot feed. */
static void kiosk_day(struct life *life)
{
	int mean_ma = life->board->usb_ma * life->mean_percent / 100;
	int dawn = now(), burst, burst_ma;

	/* Somebody comes to see why the kiosk is dark, and pulls its plug. */
	if (!life->is_up) {
		plug(life, 0, UNPLUGGED);
		stay_off(life, MINUTE, 0);
	}
	if (!knob("adapter"))
		plug(life, 0, USB_HOST);

	while (until(dawn, 24) > 0) {
		burst = draw(life, 4 * MINUTE, 12 * MINUTE);
		burst_ma = draw(life, 750, 950);
		stay_awake(life, HOUR - burst,
			   (mean_ma * HOUR - burst_ma * burst) / (HOUR - burst));
		stay_awake(life, burst, burst_ma);
	}
}

/* A day's use, weeks in a drawer, and a night on the adapter before the next start. */
static void drawer_weeks(struct life *life)
{
	int days = draw(life, 14, 19), standby_ma = draw(life, 0, 4), end, left;

	carry_about(life, now(), draw(life, 3, 12));
	if (one_in(life, 3)) {
		set_ambient(0, one_in(life, 2) ? -100 : 520);
		stay_awake(life, HOUR, load(life, 1, 5));
	}
	tell("is %s, and put in a drawer for %d days",
	     life->sleeps_in_drawer ? "left asleep" : "switched off", days);
	set_ambient(0, ROOM_TEMP);
	end = now() + days * DAY;
	while (life->sleeps_in_drawer && life->is_up && end - now() > MINUTE)
		sleep_once(life, end);
	switch_off(life);
	while ((left = end - now()) > 0)
		stay_off(life, left < DAY ? left : DAY, standby_ma);

	/* The pack's protection has opened, so the charger has been without power. */
	if (knob("soc_ppm") < -2 * PERCENT_PPM)
		disturb(life, 0);
	plug(life, 0, WALL_ADAPTER);
	stay_off(life, 9 * HOUR, 0);
	boot(life);
	plug(life, 0, UNPLUGGED);
	stay_awake(life, 10 * MINUTE, load(life, 5, 10));
	while (now() < life->use->days * DAY)
		phone_day(life);
}

/* Only a pack with a gauge of its own can tell the drivers that it is a small one. */
static void swap_pack(struct life *life)
{
	bool small = life->board->kind == GAUGE_IN_PACK && one_in(life, 3);
	int design_mah = life->design_mah / (small ? SMALL_PACK_DIVISOR : 1);
	bool on_adapter = knob("adapter");

	if (!on_adapter)
		switch_off(life);
	tell("its pack is taken out");
	set_knob("present", 0);
	if (on_adapter)
		stay_awake(life, draw(life, 30, 3 * MINUTE), load(life, 2, 5));
	else
		stay_off(life, MINUTE, 0);

	fit_pack(life, design_mah, on_adapter ? draw(life, 5, 60) : draw(life, 60, 97));
	if (life->board->kind == GAUGE_IN_PACK)
		set_knob("life/disturbed", 1);
	set_knob("present", 1);
	tell("gets a pack of %d mAh", design_mah);
	if (!on_adapter) {
		disturb(life, 0);
		boot(life);
	}
}

/* Two shifts on two packs, and a night in the dock, where the pack may be swapped too. */
static void swapped_day(struct life *life)
{
	int dawn = now();

	stay_awake(life, draw(life, 3 * HOUR, 6 * HOUR), load(life, 8, 15));
	swap_pack(life);
	stay_awake(life, until(dawn, 10), load(life, 5, 15));
	plug(life, 0, WALL_ADAPTER);
	stay_awake(life, draw(life, 10 * MINUTE, 5 * HOUR), load(life, 2, 5));
	if (life->is_up && one_in(life, 2))
		swap_pack(life);
	stay_awake(life, HOUR, load(life, 2, 5));
	stay_asleep(life, until(dawn, 24));
	plug(life, 0, UNPLUGGED);
}

static const struct use phone = { "a phone", 5, begin_phone, phone_day, false, false };
static const struct use handheld = { "an outdoor handheld", 5, NULL, handheld_day, false, false };
static const struct use kiosk = { "a kiosk", 6, begin_kiosk, kiosk_day, false, true };
static const struct use drawer = { "a device in a drawer", 21, NULL, drawer_weeks, false, false };
static const struct use swapped = { "swapped packs", 4, NULL, swapped_day, true, false };

/* Few lives are spent in a drawer, or those would have most of the days. */
const struct use *draw_use(struct life *life)
{
	static const struct use *const uses[] = {
		&phone, &phone, &phone, &phone, &handheld, &handheld, &handheld, &handheld,
		&kiosk, &kiosk, &kiosk, &kiosk, &swapped, &swapped, &swapped, &drawer,
	};
	const struct use *use = uses[draw(life, 0, COUNT(uses) - 1)];

	life->threshold = 100;
	if (use->begin)
		use->begin(life);
	return use;
}
