/* SPDX-License-Identifier: GPL-2.0 */
/* What the suites share. */

#ifndef GLCD_SUITE_H
#define GLCD_SUITE_H

#include <kunit/test.h>
#include <linux/prandom.h>

#include "glcd/controllers/ks0108.h"
#include "glcd/controllers/st7920.h"
#include "glcd/controllers/t6963c.h"
#include "glcd/panel/glass.h"

#define C(byte)		{ byte, 0 }
#define D(byte)		{ byte, GLCD_OP_DATA }
#define C_TO(chip, byte)	{ byte, 0, chip }
#define D_TO(chip, byte)	{ byte, GLCD_OP_DATA, chip }
#define PAUSE(us)	{ (us) / 100, GLCD_OP_PAUSE }

/**
 * struct bench - a glass on a bus that only takes notes
 * @glass: under test
 * @bus: waits the chip's time after each op, as a parallel bus does
 * @frame: for the test to draw in
 * @sent: the ops since the last check
 */
struct bench {
	struct glcd_glass glass;
	struct glcd_bus bus;
	struct glcd_frame frame;
	struct glcd_script sent;
};

struct bench *bench_create(struct kunit *test, struct glcd_chip chip);
void bench_dot(struct bench *bench, unsigned int x, unsigned int y);
void bench_update(struct kunit *test, struct bench *bench);
void bench_expect(struct kunit *test, struct bench *bench, int from,
		  const struct glcd_op *ops, unsigned int count);
void bench_expect_all(struct kunit *test, struct bench *bench,
		      const struct glcd_op *ops, unsigned int count);

#define OPS(...)	((const struct glcd_op[]){ __VA_ARGS__ })
#define COUNT(...)	(sizeof(OPS(__VA_ARGS__)) / sizeof(struct glcd_op))

/* These ops were sent from index @from on; negative counts from the end. */
#define EXPECT_SENT_AT(test, bench, from, ...) \
	bench_expect(test, bench, from, OPS(__VA_ARGS__), COUNT(__VA_ARGS__))

/* Exactly these ops were sent since the last such check. */
#define EXPECT_SENT(test, bench, ...) \
	bench_expect_all(test, bench, OPS(__VA_ARGS__), COUNT(__VA_ARGS__))

#endif
