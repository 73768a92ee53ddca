/* SPDX-License-Identifier: GPL-2.0 */
/* Samsung KS0108 and Neotec NT7108 */

#ifndef GLCD_KS0108_H
#define GLCD_KS0108_H

#include "controller.h"

extern const struct glcd_controller glcd_ks0108;

#endif
