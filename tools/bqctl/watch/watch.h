/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: bqctl watch
 *
 * supplies.c keeps a picture of the supplies up to date, from the properties that come with each
 * uevent and from a rare look of its own. loop.c hands each new reading to the guard and to the
 * history (diary.c), and sets the timers. child.c runs the command that stops the system, and
 * store.c has the history's file. The judgements are all in care/.
 */
#ifndef BQCTL_WATCH_H
#define BQCTL_WATCH_H

#include <sys/types.h>

#include "../care/care.h"

#define DEFAULT_HISTORY	STATE_DIRECTORY "/history"
#define MAX_SUPPLIES	16
/* A command that runs for longer while the system is awake has failed to stop the system. */
#define LONGEST_COMMAND_S	(2 * MINUTE_S)

/**
 * struct supply - a supply as it was last seen
 * @name: its name, or "" for a free place
 * @is_battery: it is a battery that measures its cell
 * @powers_system: its scope is not Device
 * @online: 1 or 0 for a source of power, and otherwise UNKNOWN
 * @sample: its reading. Of a charger, only the fault and the hold count.
 * @id: tells its pack from others; may be empty
 * @is_fresh: @sample has yet to be added to the history
 * @was_seen: the look in hand has found it
 * @appeared_s: when its pack appeared
 * @recorded: the last reading that was added to the history
 * @recorded_s: when that was, or -1 if the pack has been away since
 * @recorded_id: the @id that it was recorded with
 * @since_age_s: the pack's age when the unbroken watch of it began
 */
struct supply {
	char name[NAME_SIZE];
	bool is_battery;
	bool powers_system;
	int online;
	struct sample sample;
	char id[NAME_SIZE];
	bool is_fresh;
	bool was_seen;
	long long appeared_s;
	struct sample recorded;
	long long recorded_s;
	char recorded_id[NAME_SIZE];
	long long since_age_s;
};

struct supplies {
	struct supply of[MAX_SUPPLIES];
};

/**
 * struct store - the file of a history that this process keeps
 * @path: its name
 * @is_usable: the file may be written
 * @is_dirty: the history has changed since the file was written
 * @is_urgent: that change should be written SOON
 * @has_failed: the last write has failed, and the log says so
 * @written_s: when the file was last written, or tried
 * @file_sum: the checksum of the file as it was last read or written, or 0 if there was none
 * @history: what is in it
 */
struct store {
	const char *path;
	bool is_usable;
	bool is_dirty;
	bool is_urgent;
	bool has_failed;
	long long written_s;
	u32 file_sum;
	struct history history;
};

/* How soon a change of the history has to be in its file. */
enum urgency {
	IN_HOURS,
	SOON,
	AT_ONCE,
};

/**
 * struct watch_setup - what the service is told
 * @low: the percentage at which the system stops, or -1 for never
 * @command: the shell command that stops it, or NULL for a power-off
 * @history: the path of the history
 */
struct watch_setup {
	int low;
	const char *command;
	const char *history;
};

/**
 * struct child - the command that stops the system
 * @pid: its process, or 0 if none is awaited
 * @began_s: awake_s() at its start
 */
struct child {
	pid_t pid;
	long long began_s;
};

/* loop.c */
void watch_run(const struct watch_setup *setup);

/* child.c */
bool child_start(struct child *child, const char *command);
bool child_has_failed(struct child *child);
bool child_hangs(struct child *child);

/* supplies.c */
void supplies_look(struct supplies *supplies);
const struct supply *supplies_take_event(struct supplies *supplies, const char *text);
unsigned int supplies_level(const struct supplies *supplies, struct level *level);

/* diary.c */
enum urgency diary_add_readings(struct store *store, struct supplies *supplies);
void diary_add_stop(struct store *store, const struct supplies *supplies, bool has_failed);

/* store.c */
void store_open(struct store *store, const char *path);
bool store_follow_file(struct store *store);
void store_write(struct store *store, enum urgency urgency);
void store_read(const char *path, struct history *history);

#endif
