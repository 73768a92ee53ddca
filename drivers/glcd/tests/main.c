// SPDX-License-Identifier: GPL-2.0
/* What the suites share. */

#include <linux/module.h>

#include "../compat.h"
#include "suite.h"

#define BENCH_OPS	32768

static int bench_send(struct glcd_bus *bus, const struct glcd_script *script)
{
	struct bench *bench = container_of(bus, struct bench, bus);
	unsigned int i;

	for (i = 0; i < script->count; i++) {
		bench->sent.chip = script->ops[i].chip;
		glcd_emit(&bench->sent, script->ops[i].byte, script->ops[i].flags);
	}
	bench->ahead += script->ahead;

	return ++bench->scripts == bench->failing ? -EIO : 0;
}

static u32 bench_step_ns(struct glcd_bus *bus, struct glcd_op op, struct glcd_op next)
{
	return glcd_busy_ns(&bus->pace, op, next);
}

/* Fields that @chip leaves at zero get the usual values. */
struct bench *bench_create(struct kunit *test, struct glcd_chip chip)
{
	struct bench *bench = kunit_kzalloc(test, sizeof(*bench), GFP_KERNEL);
	void *memory;

	chip.width = chip.width ?: 128;
	chip.height = chip.height ?: 64;
	memory = kunit_kzalloc(test, glcd_glass_memory(&chip), GFP_KERNEL);
	KUNIT_ASSERT_TRUE(test, bench && memory);

	bench->sent.ops = kunit_kcalloc(test, BENCH_OPS, sizeof(struct glcd_op), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, bench->sent.ops);
	bench->sent.capacity = BENCH_OPS;
	bench->bus = (struct glcd_bus){ bench_send, bench_step_ns, .interface = chip.interface };
	bench->frame.width = chip.width;
	bench->frame.height = chip.height;
	bench->frame.bits = kunit_kzalloc(test, glcd_frame_size(&bench->frame), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, bench->frame.bits);
	glcd_glass_init(&bench->glass, &chip, &bench->bus, memory);

	return bench;
}

void bench_dot(struct bench *bench, unsigned int x, unsigned int y)
{
	bench->frame.bits[y * glcd_frame_pitch(&bench->frame) + x / 8] ^= 0x80 >> x % 8;
}

void bench_fill(struct bench *bench, u8 byte)
{
	memset(bench->frame.bits, byte, glcd_frame_size(&bench->frame));
}

/* Rows @from to @to of the frame look at an endless page of noise, from row @top on. */
void bench_look_at(struct glcd_frame *frame, int top, int from, int to)
{
	unsigned int pitch = glcd_frame_pitch(frame);
	struct rnd_state state;
	int y;

	for (y = from; y < to; y++) {
		prandom_seed_state(&state, (top + y) * 0x9e3779b97f4a7c15ULL);
		prandom_bytes_state(&state, frame->bits + y * pitch, pitch);
	}
}

void bench_update(struct kunit *test, struct bench *bench)
{
	glcd_glass_plan(&bench->glass, &bench->frame);
	while (!glcd_glass_is_done(&bench->glass))
		KUNIT_ASSERT_EQ(test, glcd_glass_send_slice(&bench->glass), 0);
}

void bench_expect(struct kunit *test, struct bench *bench, int from,
		  const struct glcd_op *ops, unsigned int count)
{
	if (from < 0)
		from += bench->sent.count;

	KUNIT_ASSERT_TRUE(test, from >= 0 && from + count <= bench->sent.count);
	KUNIT_EXPECT_MEMEQ(test, bench->sent.ops + from, ops, count * sizeof(*ops));
}

void bench_expect_all(struct kunit *test, struct bench *bench,
		      const struct glcd_op *ops, unsigned int count)
{
	KUNIT_EXPECT_EQ(test, bench->sent.count, count);
	bench_expect(test, bench, 0, ops, count);
	bench->sent.count = 0;
}

MODULE_IMPORT_NS(GLCD_KUNIT_NAMESPACE);
MODULE_DESCRIPTION("KUnit tests for glcd");
MODULE_LICENSE("GPL");
