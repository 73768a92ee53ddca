/* SPDX-License-Identifier: GPL-2.0 */
/* Sitronix ST7920 */

#ifndef GLCD_ST7920_H
#define GLCD_ST7920_H

#include "controller.h"

extern const struct glcd_controller glcd_st7920;

#endif
