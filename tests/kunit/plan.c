// SPDX-License-Identifier: GPL-2.0
/* The planner: its plans are right, and none is cheaper. */

#include "glcd/picture/plan.c"
#include "suite.h"

#define MAX_CELLS	10
#define MAX_BYTES	1408

struct replay {
	struct glcd_layout layout;
	struct glcd_costs costs;
	u8 held[MAX_BYTES];
	u8 wanted[MAX_BYTES];
	u8 old[MAX_BYTES];
	u32 cost;
	char runs[32];
	bool overran;
};

static void replay_run(void *context, const struct glcd_run *run)
{
	struct replay *r = context;
	unsigned int size = r->layout.cell_bytes, cells = r->layout.cells, i;
	size_t used = strlen(r->runs);

	r->overran |= run->start >= cells || !run->count ||
		      run->count > cells - run->start;
	r->cost += r->costs.run_ns + run->count * r->costs.cell_ns;
	scnprintf(r->runs + used, sizeof(r->runs) - used, "%u+%u ", run->start, run->count);

	for (i = 0; i < run->count; i++) {
		size_t at = (run->line * cells + run->start + i) * size;

		memcpy(r->held + at, r->wanted + at, size);
	}
}

static void replay_plan(struct kunit *test, struct replay *r)
{
	memcpy(r->held, r->old, sizeof(r->held));
	r->cost = 0;
	glcd_plan(&r->layout, &r->costs, r->old, r->wanted, replay_run, r);

	KUNIT_ASSERT_FALSE(test, r->overran);
	KUNIT_ASSERT_EQ(test, memcmp(r->held, r->wanted, sizeof(r->held)), 0);
	KUNIT_ASSERT_LE(test, r->cost, r->layout.lines *
			(r->costs.run_ns + r->layout.cells * r->costs.cell_ns));
}

static int plan_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct replay), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}

static const struct line_case {
	const char *changed;
	u32 run_ns;
	const char *runs;
} line_cases[] = {
	{ "........", 15, "" },
	{ "..x.x...", 15, "2+3 " },
	{ ".x..x...", 15, "1+1 4+1 " },
	{ "x..x....", 25, "0+4 " },
	{ "xx.....x", 15, "0+2 7+1 " },
	{ "xxx.xxxx", 5, "0+3 4+4 " },
	{ "xxxxxxxx", 15, "0+8 " },
};

KUNIT_ARRAY_PARAM_DESC(line, line_cases, changed);

static void known_lines(struct kunit *test)
{
	const struct line_case *c = test->param_value;
	struct replay *r = test->priv;
	unsigned int i;

	r->layout = (struct glcd_layout){ 1, 8, 1 };
	r->costs = (struct glcd_costs){ 10, c->run_ns };
	for (i = 0; i < 8; i++)
		r->wanted[i] = c->changed[i] == 'x';

	replay_plan(test, r);
	KUNIT_EXPECT_STREQ(test, r->runs, c->runs);
}

static u32 below(struct rnd_state *random, u32 limit)
{
	return prandom_u32_state(random) % limit;
}

static void randomize(struct rnd_state *random, struct replay *r)
{
	size_t size = r->layout.lines * glcd_line_bytes(&r->layout), i;
	u32 rarity = 1 + below(random, 12);

	r->costs = (struct glcd_costs){ 1 + below(random, 20), below(random, 100) };
	prandom_bytes_state(random, r->old, size);
	memcpy(r->wanted, r->old, sizeof(r->old));
	for (i = 0; i < size; i++)
		if (!below(random, rarity))
			r->wanted[i] ^= BIT(below(random, 8));
}

static void replaying_gives_the_second_frame(struct kunit *test)
{
	static const struct glcd_layout layouts[] = {
		{ 32, 16, 2 }, { 32, 9, 2 }, { 32, 1, 2 }, { 16, 64, 1 }, { 1, 1408, 1 },
	};
	struct replay *r = test->priv;
	struct rnd_state random;
	unsigned int round;

	prandom_seed_state(&random, 2);
	for (round = 0; round < 200; round++) {
		r->layout = layouts[round % ARRAY_SIZE(layouts)];
		randomize(&random, r);
		replay_plan(test, r);
	}
}

/* Try every set of cells that covers the changed ones. */
static u32 cheapest_cover(const struct replay *r)
{
	unsigned int cells = r->layout.cells, changed = 0, set, i;
	u32 best = U32_MAX;

	for (i = 0; i < cells; i++)
		changed |= (r->old[i] != r->wanted[i]) << i;

	for (set = 0; set < BIT(cells); set++) {
		unsigned int runs = hweight32(set & ~(set << 1));

		if ((set & changed) == changed)
			best = min(best, runs * r->costs.run_ns +
					 hweight32(set) * r->costs.cell_ns);
	}

	return best;
}

static void no_plan_is_cheaper(struct kunit *test)
{
	struct replay *r = test->priv;
	struct rnd_state random;
	unsigned int round;

	prandom_seed_state(&random, 3);
	for (round = 0; round < 2000; round++) {
		r->layout = (struct glcd_layout){ 1, 1 + below(&random, MAX_CELLS), 1 };
		randomize(&random, r);
		replay_plan(test, r);
		KUNIT_ASSERT_EQ_MSG(test, r->cost, cheapest_cover(r), "round %u", round);
	}
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE_PARAM(known_lines, line_gen_params),
	KUNIT_CASE(replaying_gives_the_second_frame),
	KUNIT_CASE(no_plan_is_cheaper),
	{ }
};

static struct kunit_suite plan_suite = {
	.name = "glcd-plan", .init = plan_init, .test_cases = plan_cases,
};

kunit_test_suite(plan_suite);
