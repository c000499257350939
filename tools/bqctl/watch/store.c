// SPDX-License-Identifier: GPL-2.0-only
/*
 * The file of the history. It lives on flash, and so is written rarely. While the service runs,
 * it also keeps a copy in /run that is always up to date, for "bqctl report".
 */

#include <fcntl.h>
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

#include "watch.h"

#define ROUTINE_S	(6 * HOUR_S)
/* However many events there are, they cause no more than one write in this time. */
#define SOON_S		HOUR_S
#define MAX_SET_ASIDE	9

/* The text of a history on its way to or from a file, with room for a zero after it. */
static char buffer[MAX_HISTORY_SIZE + 1];

/* Gives the path in /run that belongs to the history @path, by whatever name that is reached. */
static void live_path(const char *path, const char *ending, char live[PATH_MAX])
{
	char copy[PATH_MAX], directory[PATH_MAX];
	const char *name = strrchr(path, '/');

	snprintf(copy, sizeof(copy), "%s", path);
	if (!realpath(dirname(copy), directory))
		directory[0] = 0;
	name = name ? name + 1 : path;
	snprintf(live, PATH_MAX, "%s/history-%08x%08x%s", run_directory(),
		 checksum(directory, strlen(directory)), checksum(name, strlen(name)), ending);
}

/* Returns the size or a negative errno. */
static int read_to_buffer(const char *path)
{
	FILE *in = fopen(path, "re");
	int ret;

	if (!in)
		return -errno;
	ret = fread(buffer, 1, MAX_HISTORY_SIZE, in);
	if (ferror(in))
		ret = -errno;
	fclose(in);
	return ret;
}

/* Returns an enum history_verdict, or a negative errno. A file that is empty has no packs. */
static int load(const char *path, struct history *history)
{
	int size = read_to_buffer(path);

	history->count = 0;
	if (size < 0)
		return size;
	return size ? history_parse(buffer, size, history) : HISTORY_GOOD;
}

/* Returns whether the file is out of the way. No earlier one that was set aside is replaced. */
static bool set_aside(const char *path)
{
	char aside[PATH_MAX];
	int n;

	for (n = 1; n <= MAX_SET_ASIDE; n++) {
		snprintf(aside, sizeof(aside), "%s.damaged-%d", path, n);
		if (!access(aside, F_OK))
			continue;
		if (rename(path, aside))
			break;
		warn("%s is damaged; it is kept as %s, and a new history begins", path, aside);
		return true;
	}
	warn("%s is damaged, and cannot be set aside, so no history is saved", path);
	return false;
}

/* Two services would overwrite each other's history. The lock ends with the process. */
static void lock_history(const char *path)
{
	struct flock lock = { .l_type = F_WRLCK };
	char name[PATH_MAX];
	static int fd;

	mkdir(run_directory(), 0755);
	live_path(path, ".lock", name);
	fd = open(name, O_RDWR | O_CREAT | O_CLOEXEC, 0644);
	/* Any user can take a lock for reading, and must not keep the service away by that. */
	if (fd >= 0 && fcntl(fd, F_SETLK, &lock) && !fcntl(fd, F_GETLK, &lock) &&
	    lock.l_type == F_WRLCK)
		die(EXIT_REFUSED, "another bqctl watch is keeping %s, as process %d", path,
		    lock.l_pid);
	/* A copy from an earlier service may be of another file. */
	live_path(path, "", name);
	unlink(name);
}

/* Returns 0 for a file that is missing, empty or unreadable. */
static u32 sum_of_file(const char *path)
{
	int size = read_to_buffer(path);

	return size > 0 ? checksum(buffer, size) : 0;
}

/* No trouble with the history ends the service, since it may still have to stop the system. */
static void take_file(struct store *store)
{
	const char *path = store->path;
	int ret;

	store->file_sum = sum_of_file(path);
	store->is_usable = false;
	store->is_dirty = false;
	ret = load(path, &store->history);
	if (ret == HISTORY_GOOD || ret == -ENOENT)
		store->is_usable = true;
	else if (ret == HISTORY_NEWER)
		warn("%s is from a later version of bqctl, and is left alone; no history is saved",
		     path);
	else if (ret < 0)
		warn("cannot read %s (%s), so it is left alone; no history is saved", path,
		     strerror(-ret));
	else
		store->is_usable = set_aside(path);
}

void store_open(struct store *store, const char *path)
{
	if (!strcmp(path, DEFAULT_HISTORY))
		mkdir(STATE_DIRECTORY, 0755);
	lock_history(path);
	store->path = path;
	store->written_s = boot_ms() / 1000 - SOON_S;
	take_file(store);
}

/*
 * A history that appears while the service runs, as on a partition that is mounted late, must not
 * be overwritten. Returns true if the store has taken such a file in place of its own history.
 */
bool store_follow_file(struct store *store)
{
	u32 sum = sum_of_file(store->path);

	if (!sum || sum == store->file_sum)
		return false;
	say("Another history has appeared at %s; going on from that one.", store->path);
	take_file(store);
	return true;
}

static void write_lasting(struct store *store, const char *text, size_t size)
{
	int ret = replace_own_file(store->path, text, size);

	if (ret && !store->has_failed)
		warn("cannot write %s (%s); will try again", store->path, strerror(-ret));
	if (!ret)
		store->file_sum = checksum(text, size);
	store->has_failed = ret;
	store->is_dirty = ret;
	store->written_s = boot_ms() / 1000;
}

/* A change that has to be written SOON is remembered until that is allowed. */
void store_write(struct store *store, enum urgency urgency)
{
	long long since_s = boot_ms() / 1000 - store->written_s;
	char live[PATH_MAX];
	size_t size;

	if (!store->is_dirty || !store->is_usable)
		return;
	store->is_urgent |= urgency == SOON;
	size = history_format(&store->history, buffer);
	live_path(store->path, "", live);
	replace_own_file(live, buffer, size);
	if (urgency == AT_ONCE || since_s >= (store->is_urgent ? SOON_S : ROUTINE_S)) {
		write_lasting(store, buffer, size);
		store->is_urgent = false;
	}
}

/* Whether a service is keeping @path just now. Asking takes no lock that would disturb one. */
static bool is_being_kept(const char *path)
{
	struct flock lock = { .l_type = F_RDLCK };
	char name[PATH_MAX];
	bool is_kept;
	int fd;

	live_path(path, ".lock", name);
	fd = open(name, O_RDONLY);
	if (fd < 0)
		return false;
	is_kept = !fcntl(fd, F_GETLK, &lock) && lock.l_type != F_UNLCK;
	close(fd);
	return is_kept;
}

/* Reads the history at @path, or ends the program with the reason why it cannot. */
void store_read(const char *path, struct history *history)
{
	char live[PATH_MAX];
	int ret;

	live_path(path, "", live);
	if (is_being_kept(path) && load(live, history) == HISTORY_GOOD)
		return;
	ret = load(path, history);
	if (ret == -ENOENT)
		die(EXIT_BAD_INPUT,
		    "there is no %s; 'bqctl watch' keeps the history, and --history names another",
		    path);
	if (ret < 0)
		die(EXIT_BAD_INPUT, "cannot read %s: %s", path, strerror(-ret));
	if (ret == HISTORY_NEWER)
		die(EXIT_BAD_INPUT, "%s has a format that only a later version of bqctl reads",
		    path);
	if (ret == HISTORY_DAMAGED)
		die(EXIT_BAD_INPUT,
		    "%s is damaged: it is cut short, or has been changed. It is text, so an editor shows what is left",
		    path);
	if (ret == HISTORY_FOREIGN)
		die(EXIT_BAD_INPUT, "%s is not a history of bqctl watch", path);
}
