/* SPDX-License-Identifier: GPL-2.0 */
/* What the suites share. */

#ifndef GLCD_SUITE_H
#define GLCD_SUITE_H

#include <kunit/test.h>
#include <linux/prandom.h>

#include "../controllers/ks0108.h"
#include "../controllers/st7920.h"
#include "../controllers/t6963c.h"
#include "../panel/glass.h"

#define C(byte)		{ byte, 0 }
#define D(byte)		{ byte, GLCD_OP_DATA }
#define C_TO(chip, byte)	{ byte, 0, chip }
#define D_TO(chip, byte)	{ byte, GLCD_OP_DATA, chip }
#define PAUSE(us)	{ (us) / 100, GLCD_OP_PAUSE }

/* What the T6963C's code marks for its own ready(). */
#define IN_AUTO_WRITE	GLCD_OP_PRIVATE(0)
#define IN_ANY_MODE	GLCD_OP_PRIVATE(1)
#define SET(byte)	{ byte, GLCD_OP_SLOW }
#define AUTO(byte)	{ byte, GLCD_OP_DATA | IN_AUTO_WRITE }
#define AUTO_END	{ 0xb2, GLCD_OP_SLOW | IN_AUTO_WRITE }

/**
 * struct bench - a glass on a bus that only takes notes
 * @glass: under test
 * @bus: waits the chip's time after each op, as a parallel bus does
 * @frame: for the test to draw in
 * @sent: the ops since the last check
 * @scripts: how many have been sent
 * @ahead: the sum of what they said was to follow
 * @failing: the script of this number fails, counting from 1
 */
struct bench {
	struct glcd_glass glass;
	struct glcd_bus bus;
	struct glcd_frame frame;
	struct glcd_script sent;
	unsigned int scripts;
	unsigned int ahead;
	unsigned int failing;
};

struct bench *bench_create(struct kunit *test, struct glcd_chip chip);
void bench_dot(struct bench *bench, unsigned int x, unsigned int y);
void bench_fill(struct bench *bench, u8 byte);
void bench_look_at(struct glcd_frame *frame, int top, int from, int to);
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
