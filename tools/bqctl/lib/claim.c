// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: Claims
 *
 * A command claims a supply before it changes it. The claim is a lock on the supply's directory
 * in sysfs, which ends with the process, however that ends.
 *
 * Each claim has a note in /run/bqctl. Its first line names the command, and each further line a
 * setting that has to be put back. A setting is noted before it is changed. The command removes
 * its note when it ends, so a note without a lock is what a killed command has left, and the next
 * command undoes it. A boot empties /run, and also resets the drivers' settings.
 */

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib.h"

#define MAX_CLAIMS	4
#define MAX_CHANGES	8
#define UPLOAD_POLL_MS	250

/**
 * struct change - a setting that has to be put back
 * @path: its file
 * @old: what puts it back
 * @left: what the file read after the change, or "" if the change does not show there
 */
struct change {
	char path[LINE_SIZE];
	char old[VALUE_SIZE];
	char left[VALUE_SIZE];
};

/**
 * struct claim - a supply, and what a command has changed of it
 * @supply: its name
 * @lock: the open directory that has the lock
 * @inode: of that directory; a supply that has been registered anew has another
 * @command: the name of the command
 * @pid: the process of the command
 * @count: the number of @changes
 * @changes: in the order in which they were made
 */
struct claim {
	char supply[NAME_SIZE];
	int lock;
	unsigned long long inode;
	char command[NAME_SIZE];
	int pid;
	unsigned int count;
	struct change changes[MAX_CHANGES];
};

static struct claim claims[MAX_CLAIMS];
static unsigned int claim_count;
static const char *own_command = "";

/* This is for what must not outlast a boot. Older systems have only /var/run. */
const char *run_directory(void)
{
	return access("/run", F_OK) ? "/var/run/bqctl" : "/run/bqctl";
}

static void note_path(const char *supply, char path[PATH_MAX])
{
	snprintf(path, PATH_MAX, "%s/%s", run_directory(), supply);
}

static void write_note(const struct claim *claim)
{
	static bool warned;
	char path[PATH_MAX];
	unsigned int i;
	size_t size;
	FILE *out;
	u8 *text;
	int ret;

	out = text_open(&text, &size);
	fprintf(out, "%s %d %llu\n", claim->command, claim->pid, claim->inode);
	for (i = 0; i < claim->count; i++)
		fprintf(out, "%s\t%s\t%s\n", claim->changes[i].path, claim->changes[i].old,
			claim->changes[i].left);
	text_close(out);

	mkdir(run_directory(), 0755);
	note_path(claim->supply, path);
	ret = replace_file(path, text, size);
	free(text);
	/* Without root no setting can be changed, and the command says so itself. */
	if (ret && claim->count && !warned && !geteuid()) {
		warn("cannot write %s (%s), so a kill would leave this command's changes in place",
		     path, strerror(-ret));
		warned = true;
	}
}

/* Fills in all of @claim but its lock. Returns false if @supply has no note. */
static bool read_note(const char *supply, struct claim *claim)
{
	char path[PATH_MAX], text[PAGE_TEXT_SIZE], *rest = text, *line;
	struct change *change;

	*claim = (struct claim) { };
	snprintf(claim->supply, sizeof(claim->supply), "%s", supply);
	note_path(supply, path);
	if (read_text(path, text) < 0 ||
	    sscanf(strsep(&rest, "\n"), "%63s %d %llu", claim->command, &claim->pid,
		   &claim->inode) != 3)
		return false;
	while ((line = strsep(&rest, "\n")) && claim->count < MAX_CHANGES) {
		change = &claim->changes[claim->count];
		claim->count += sscanf(line, "%511[^\t]\t%127[^\t]\t%127[^\t]", change->path,
				       change->old, change->left) >= 2;
	}
	return true;
}

static void remove_note(const char *supply)
{
	char path[PATH_MAX];

	note_path(supply, path);
	unlink(path);
}

static bool is_behaviour(const struct change *change)
{
	return !strcmp(basename(change->path), "charge_behaviour");
}

/*
 * Whether somebody else has made another setting since the change. @now gets the present one.
 * A behaviour goes back to auto by itself. A current also moves with the cell's temperature, so
 * a number counts as another's only after a kill, when the owner has had time to write one.
 */
static bool is_superseded(const struct change *change, bool after_kill, char now[VALUE_SIZE])
{
	if (!read_line(change->path, now) || !change->left[0] || !strcmp(now, change->left))
		return false;
	return is_behaviour(change) ? strcmp(now, "auto") != 0 : after_kill;
}

static int write_old(const struct change *change)
{
	char now[VALUE_SIZE];
	int ret;

	if (is_behaviour(change) && read_line(change->path, now) && !strcmp(now, change->old))
		return 0;
	ret = write_file(change->path, change->old, strlen(change->old));
	/* A forced discharge cannot begin again on battery, and a hold must not take its place. */
	if (ret && is_behaviour(change) && !strcmp(change->old, "force-discharge"))
		ret = write_file(change->path, "auto", strlen("auto"));
	return ret;
}

/* Returns false if the change has to stay in the note. */
static bool undo_leftover(const struct claim *dead, const struct change *change)
{
	const char *name = basename(change->path);
	char now[VALUE_SIZE];
	int ret;

	if (is_superseded(change, true, now)) {
		if (strcmp(now, change->old))
			warn("'bqctl %s' had changed %s of %s from %s; the newer %s stays",
			     dead->command, name, dead->supply, change->old, now);
		return true;
	}
	ret = write_old(change);
	if (ret)
		warn("an interrupted 'bqctl %s' has changed %s of %s; cannot put back %s (%s)",
		     dead->command, name, dead->supply, change->old, strerror(-ret));
	else
		warn("an interrupted 'bqctl %s' had left %s of %s changed; wrote %s to put it back",
		     dead->command, name, dead->supply, change->old);
	return !ret;
}

/* The kernel goes on with a file that a killed command has handed to it. */
static void await_upload(const struct claim *dead)
{
	char path[PATH_MAX], status[VALUE_SIZE];
	bool said = false;

	upload_path(dead->supply, "status", path);
	while (read_line(path, status) && strcmp(status, "idle") && strcmp(status, "receiving")) {
		if (!said)
			warn("waiting for the upload of an interrupted 'bqctl %s' to end",
			     dead->command);
		said = true;
		sleep_ms(UPLOAD_POLL_MS);
	}
}

static unsigned long long inode_of(int fd)
{
	struct stat directory;

	return fstat(fd, &directory) ? 0 : directory.st_ino;
}

/* The caller holds @lock. Returns false if a change could not be undone, and is still noted. */
static bool undo_note_of(const char *supply, int lock)
{
	static struct claim dead;
	bool undone = true;
	unsigned int i;

	if (read_note(supply, &dead) && dead.inode == inode_of(lock)) {
		await_upload(&dead);
		for (i = dead.count; i--;)
			undone &= undo_leftover(&dead, &dead.changes[i]);
	}
	if (undone)
		remove_note(supply);
	return undone;
}

/* Returns the open directory of @supply with its lock, or a negative errno. */
static int lock_supply(const char *supply)
{
	char path[PATH_MAX];
	int fd, err;

	supply_path(supply, "", path);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return -errno;
	if (!flock(fd, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK)
		return fd;
	err = errno;
	close(fd);
	return -err;
}

static void undo_if_left(const char *supply, void *data)
{
	char path[PATH_MAX];
	int lock;

	(void)data;
	note_path(supply, path);
	lock = access(path, F_OK) ? -ENOENT : lock_supply(supply);
	if (lock < 0)
		return;
	undo_note_of(supply, lock);
	close(lock);
}

/* Undoes what killed commands have left on any supply, and says so. */
void undo_leftovers(void)
{
	visit_supplies(undo_if_left, NULL);
}

static struct claim *find_claim(const char *supply)
{
	unsigned int i;

	for (i = 0; i < claim_count; i++)
		if (!strcmp(claims[i].supply, supply))
			return &claims[i];
	return NULL;
}

static struct change *find_change(struct claim *claim, const char *path)
{
	unsigned int i;

	for (i = 0; claim && i < claim->count; i++)
		if (!strcmp(claim->changes[i].path, path))
			return &claim->changes[i];
	return NULL;
}

static void drop_change(struct claim *claim, struct change *change)
{
	claim->count--;
	memmove(change, change + 1, (claim->changes + claim->count - change) * sizeof(*change));
	write_note(claim);
}

/* Returns 0 or a negative errno. After a failure the change stays in the note. */
static int put_back(struct claim *claim, struct change *change)
{
	char now[VALUE_SIZE];
	int ret = is_superseded(change, false, now) ? 0 : write_old(change);

	if (!ret)
		drop_change(claim, change);
	return ret;
}

/* A note stays if it has a change that could not be put back, so that the next command tries. */
static void end_claims(void)
{
	struct claim *claim;
	unsigned int i;

	for (claim = claims; claim < claims + claim_count; claim++) {
		for (i = claim->count; i--;)
			put_back(claim, &claim->changes[i]);
		if (!claim->count)
			remove_note(claim->supply);
	}
}

/* Gives the name by which other commands are told of this one. */
void claim_as(const char *command)
{
	own_command = command;
}

static noreturn void refuse_claim(const char *supply)
{
	static struct claim other;

	if (read_note(supply, &other))
		die(EXIT_REFUSED,
		    "another bqctl %s is running on %s, as process %d; wait for it, or end it",
		    other.command, supply, other.pid);
	die(EXIT_REFUSED, "another bqctl is running on %s; wait for it, or end it", supply);
}

/* Keeps other commands from changing @supply until this one ends, or ends this one. */
void claim(const char *supply)
{
	struct claim *new = &claims[claim_count];
	int lock;

	if (find_claim(supply))
		return;
	if (claim_count == MAX_CLAIMS)
		abort();
	lock = lock_supply(supply);
	if (lock == -EWOULDBLOCK)
		refuse_claim(supply);
	if (lock < 0)
		die(EXIT_NO_GAUGE, "%s has gone", supply);

	/* Otherwise this command would take the changed setting for the owner's. */
	if (!undo_note_of(supply, lock))
		die(EXIT_REFUSED, "%s is not as its owner has set it; try again, as root", supply);
	*new = (struct claim) { .lock = lock, .inode = inode_of(lock), .pid = getpid() };
	snprintf(new->supply, sizeof(new->supply), "%s", supply);
	snprintf(new->command, sizeof(new->command), "%s", own_command);
	if (!claim_count++)
		atexit(end_claims);
	write_note(new);
}

/* Returns the change of @path, which keeps its first @old if it is changed again. */
static struct change *note_change(struct claim *claim, const char *path, const char *old)
{
	struct change *change = find_change(claim, path);

	if (!claim || (!change && claim->count == MAX_CHANGES))
		abort();
	if (!change) {
		change = &claim->changes[claim->count++];
		snprintf(change->path, sizeof(change->path), "%.*s", LINE_SIZE - 1, path);
		snprintf(change->old, sizeof(change->old), "%s", old);
	}
	change->left[0] = 0;
	write_note(claim);
	return change;
}

/* Notes that @old has to be written to @path, unless undo_forget() comes first. */
void undo_note(const char *supply, const char *path, const char *old)
{
	note_change(find_claim(supply), path, old);
}

void undo_forget(const char *path)
{
	struct change *change;
	struct claim *claim;

	for (claim = claims; claim < claims + claim_count; claim++) {
		change = find_change(claim, path);
		if (change)
			drop_change(claim, change);
	}
}

/*
 * Writes @value to an attribute of a claimed supply, and returns 0 or a negative errno. @old is
 * written back by setting_put_back(), at the end of the program, or after a kill.
 */
int setting_write(const char *supply, const char *attribute, const char *value, const char *old)
{
	char path[PATH_MAX], before[VALUE_SIZE];
	struct claim *claim = find_claim(supply);
	struct change *change;
	int ret;

	supply_path(supply, attribute, path);
	read_line(path, before);
	change = note_change(claim, path, old);
	ret = write_file(path, value, strlen(value));
	/* Any other failure may have reached the chip all the same. */
	if (ret == -EACCES || ret == -EROFS) {
		drop_change(claim, change);
		return ret;
	}
	if (read_line(path, change->left) && !strcmp(change->left, before))
		change->left[0] = 0;
	write_note(claim);
	return ret;
}

/* Returns 0 or a negative errno. */
int setting_put_back(const char *supply, const char *attribute)
{
	struct claim *claim = find_claim(supply);
	struct change *change;
	char path[PATH_MAX];

	supply_path(supply, attribute, path);
	change = find_change(claim, path);
	return change ? put_back(claim, change) : 0;
}
