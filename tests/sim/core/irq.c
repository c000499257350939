// SPDX-License-Identifier: GPL-2.0-only
/* The board's interrupt controller. Unlike irq_sim's, its lines can wake the system. */

#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/property.h>

#include "core.h"

void sim_irq_pulse(struct sim_board *board, enum sim_irq line)
{
	unsigned int irq = irq_find_mapping(board->irqs, line);

	if (!irq || board->is_copy)
		return;
	if (board->asleep) {
		__set_bit(line, &board->pending);
		board->woken |= irqd_is_wakeup_set(irq_get_irq_data(irq));
	} else {
		generic_handle_irq_safe(irq);
	}
}
EXPORT_SYMBOL_GPL(sim_irq_pulse);

/* The end of a sleep: fire what came meanwhile. */
void sim_irq_wake(struct sim_board *board)
{
	enum sim_irq line;

	board->asleep = false;
	board->woken = false;
	for (line = 0; line < SIM_NR_IRQS; line++)
		if (__test_and_clear_bit(line, &board->pending))
			sim_irq_pulse(board, line);
}

static void resend(struct irq_work *work)
{
	struct sim_board *board = container_of(work, struct sim_board, resend_work);
	enum sim_irq line;

	for (line = 0; line < SIM_NR_IRQS; line++)
		if (test_and_clear_bit(line, &board->resend))
			sim_irq_pulse(board, line);
}

static int retrigger(struct irq_data *data)
{
	struct sim_board *board = data->domain->host_data;

	set_bit(data->hwirq, &board->resend);
	irq_work_queue(&board->resend_work);
	return 1;
}

/* The generic edge handler does the masking and the latching. */
static void nothing(struct irq_data *data)
{
}

static const struct irq_chip sim_irq_chip = {
	.name = "bq-sim",
	.irq_ack = nothing,
	.irq_mask = nothing,
	.irq_unmask = nothing,
	.irq_retrigger = retrigger,
	.flags = IRQCHIP_SKIP_SET_WAKE,
};

static int map(struct irq_domain *domain, unsigned int irq, irq_hw_number_t line)
{
	irq_set_chip_and_handler(irq, &sim_irq_chip, handle_edge_irq);
	return 0;
}

static const struct irq_domain_ops sim_domain_ops = {
	.map = map,
	.xlate = irq_domain_xlate_twocell,
};

static void remove_domain(void *data)
{
	struct sim_board *board = data;
	enum sim_irq line;

	irq_work_sync(&board->resend_work);
	for (line = 0; line < SIM_NR_IRQS; line++)
		irq_dispose_mapping(irq_find_mapping(board->irqs, line));
	irq_domain_remove(board->irqs);
}

int devm_sim_irq_init(struct sim_board *board)
{
	init_irq_work(&board->resend_work, resend);
	board->irqs = irq_domain_create_linear(dev_fwnode(board->dev), SIM_NR_IRQS,
					       &sim_domain_ops, board);
	if (!board->irqs)
		return -ENOMEM;
	return devm_add_action_or_reset(board->dev, remove_domain, board);
}
