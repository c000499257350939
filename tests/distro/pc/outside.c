// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the cell and the charger in memory that QEMU shares with the host. Like real ones,
 * they then outlast the kernel, and a test can look at them while the guest sleeps or is off.
 *
 * This is a chip on the board only in order to be stepped after every change.
 */

#include <linux/io.h>
#include <linux/pci.h>

#include "../../sim/bq25601/model.h"
#include "pc.h"

#define PCI_DEVICE_ID_IVSHMEM	0x1110
#define IVSHMEM_BAR		2
#define OUTSIDE_MAGIC		0x62717063
#define TEXT_SIZE		512

/* These parts of the two structs hold no pointers. */
#define BOARD_BYTES		offsetof(struct sim_board, dev)
#define CHARGER_BYTES		(sizeof(struct charger) - offsetof(struct charger, reg00))

/**
 * struct shared - the shared memory; lib.sh knows where the two texts are
 * @report: a line "<knob> <value>" for each of reported[]
 * @orders: such lines from the host, which are carried out once
 * @magic: cannot be read while a sleep has left the PCI device unconfigured
 * @generation: counts the saves, so that a kernel can tell that another one has run
 * @board: the cell and the adapter
 * @charger: the bq25601
 */
struct shared {
	char report[TEXT_SIZE];
	char orders[TEXT_SIZE];
	u32 magic;
	u32 generation;
	u8 board[BOARD_BYTES];
	u8 charger[CHARGER_BYTES];
};

struct outside {
	struct sim_chip chip;
	struct shared __iomem *shared;
	struct charger *charger;
	u32 generation;
	char text[TEXT_SIZE];
};

static const char * const reported[] = {
	"bq25601/vreg_uv", "bq25601/ichg_ua", "bq25601/iindpm_ua", "bq25601/enabled",
	"bq25601/hiz", "bq25601/ship", "bq25601/reg05",
};

static void load(struct outside *out)
{
	memcpy_fromio(out->chip.board, out->shared->board, BOARD_BYTES);
	memcpy_fromio((u8 *)out->charger + offsetof(struct charger, reg00), out->shared->charger,
		      CHARGER_BYTES);
	out->generation = readl(&out->shared->generation);
}

static void save(struct outside *out)
{
	memcpy_toio(out->shared->board, out->chip.board, BOARD_BYTES);
	memcpy_toio(out->shared->charger, (u8 *)out->charger + offsetof(struct charger, reg00),
		    CHARGER_BYTES);
	writel(++out->generation, &out->shared->generation);
}

static void obey(struct outside *out)
{
	char *line, *rest = out->text, path[32];
	int value, *knob;

	memcpy_fromio(out->text, out->shared->orders, TEXT_SIZE);
	memset_io(out->shared->orders, 0, TEXT_SIZE);
	out->text[TEXT_SIZE - 1] = '\0';
	while ((line = strsep(&rest, "\n")) && *line) {
		knob = NULL;
		if (sscanf(line, "%31s %i", path, &value) == 2)
			knob = sim_knob_find(out->chip.board, path);
		if (knob)
			*knob = value;
		else
			sim_breach(&out->chip, "cannot carry out '%s'", line);
	}
	out->charger->chip.ops->step(&out->charger->chip, 0);
}

/* The lines have a fixed width, so that one changing value does not move the others. */
static void report(struct outside *out)
{
	size_t i, len = 0;

	for (i = 0; i < ARRAY_SIZE(reported); i++)
		len += scnprintf(out->text + len, TEXT_SIZE - len, "%s %11d\n", reported[i],
				 *sim_knob_find(out->chip.board, reported[i]));
	memcpy_toio(out->shared->report, out->text, len);
}

static void outside_step(struct sim_chip *chip, unsigned int ms)
{
	struct outside *out = container_of(chip, struct outside, chip);

	if (readl(&out->shared->magic) != OUTSIDE_MAGIC)
		return;
	if (readl(&out->shared->generation) != out->generation)
		load(out);
	if (readb(out->shared->orders))
		obey(out);
	save(out);
	report(out);
}

static const struct sim_chip_ops outside_ops = { .step = outside_step };

static int outside_probe(struct platform_device *pdev)
{
	struct sim_board *board = dev_get_drvdata(pdev->dev.parent);
	struct device *dev = &pdev->dev;
	struct outside *out;
	struct pci_dev *pci;

	out = devm_kzalloc(dev, sizeof(*out), GFP_KERNEL);
	if (!out)
		return -ENOMEM;
	pci = pci_get_device(PCI_VENDOR_ID_REDHAT_QUMRANET, PCI_DEVICE_ID_IVSHMEM, NULL);
	if (pci && !pci_enable_device(pci))
		out->shared = devm_ioremap(dev, pci_resource_start(pci, IVSHMEM_BAR),
					   sizeof(*out->shared));
	pci_dev_put(pci);
	if (!out->shared)
		return -ENODEV;

	/* board.c adds the charger first. */
	out->charger = to_charger(list_first_entry(&board->chips, struct sim_chip, node));
	writel(OUTSIDE_MAGIC, &out->shared->magic);
	return devm_sim_chip_add(dev, &out->chip, &outside_ops, out, NULL);
}

/* This comes after the PCI device is configured again, and before any driver uses the bus. */
static int outside_resume_early(struct device *dev)
{
	struct sim_board *board = dev_get_drvdata(dev->parent);

	sim_lock(board);
	sim_unlock(board);
	return 0;
}

static const struct dev_pm_ops outside_pm = {
	LATE_SYSTEM_SLEEP_PM_OPS(NULL, outside_resume_early)
};

struct platform_driver sim_outside_driver = {
	.probe = outside_probe,
	.driver = { .name = "bq-sim-outside", .pm = &outside_pm, .suppress_bind_attrs = true },
};
