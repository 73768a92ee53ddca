/* SPDX-License-Identifier: GPL-2.0 */
/* Errors on the bus. */

#ifndef GLCD_FAULT_H
#define GLCD_FAULT_H

struct glcd_panel;

void glcd_fault_init(struct glcd_panel *panel);
void glcd_fault_account(struct glcd_panel *panel, int result);

#endif
