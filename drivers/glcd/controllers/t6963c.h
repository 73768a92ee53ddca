/* SPDX-License-Identifier: GPL-2.0 */
/* Toshiba T6963C and Avant SAP1024B */

#ifndef GLCD_T6963C_H
#define GLCD_T6963C_H

#include "controller.h"

extern const struct glcd_controller glcd_t6963c;

#endif
