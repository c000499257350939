/* SPDX-License-Identifier: GPL-2.0-only */
/* The clock of the board's UART, which ../model.c provides. */
#ifndef SIM_SERIAL_CLOCK_H
#define SIM_SERIAL_CLOCK_H

unsigned long sim_serial_get_clock(void);
int sim_serial_set_clock(unsigned long hz);

#endif
