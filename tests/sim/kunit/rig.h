/* SPDX-License-Identifier: GPL-2.0 */
/* A host with a clock of its own, for driving a model pin by pin. */
#ifndef GLCD_SIM_RIG_H
#define GLCD_SIM_RIG_H

#include <kunit/test.h>

#include "../chip.h"

#define US 1000
#define MS 1000000

#define DATA(byte) (SIM_RS | (byte))

/* Instructions and DATA() for a serial ST7920, each with its own sync byte. */
#define SERIAL(rig, ...) rig_serial(rig, (const int []){ __VA_ARGS__, -1 })

struct rig {
	struct kunit *test;
	struct sim_chip *chip;
	u64 now;
	u32 driven, levels;
};

#define EXPECT_EQ(rig, left, right) \
	KUNIT_EXPECT_EQ((rig)->test, (u64)(left), (u64)(right))

/* These kinds, and no others, since the last such check. */
#define EXPECT_BREACHES(host, kinds) ({ \
	struct rig *checked = (host); \
	EXPECT_EQ(checked, rig_breaches(checked), kinds); \
})
#define EXPECT_BREACH(rig, kind) EXPECT_BREACHES(rig, BIT(kind))
#define EXPECT_CLEAN(rig) EXPECT_BREACHES(rig, 0)

int rig_init(struct kunit *test);
void rig_exit(struct kunit *test);
struct rig *rig_plug(struct kunit *test, const struct sim_model *model,
		     struct sim_config config);
bool rig_is_refused(const struct sim_model *model, struct sim_config config);
void rig_set(struct rig *rig, u32 lines, u32 levels, u32 then_ns);
void rig_release(struct rig *rig, u32 lines);
void rig_write_6800(struct rig *rig, u32 lines, u32 levels, u32 period_ns);
u8 rig_read_6800(struct rig *rig, u32 address);
struct rig *rig_plug_serial(struct kunit *test, struct sim_config config);
void rig_burst(struct rig *rig, u32 hz, const u8 *bytes, size_t length);
void rig_serial(struct rig *rig, const int *bytes);
u32 rig_breaches(struct rig *rig);
u8 rig_dots(struct rig *rig, unsigned int x, unsigned int y);
unsigned int rig_lit(struct rig *rig);

#endif
