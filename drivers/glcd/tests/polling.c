// SPDX-License-Identifier: GPL-2.0
/* The time that a chip is given, and when its status is read. */

#include "../buses/polling.h"
#include "suite.h"

static const struct glcd_op command = C(0x80), data = D(0x55), slow = SET(0x24);

static void the_time_after_each_kind_of_op(struct kunit *test)
{
	struct glcd_pace pace = { .command_ns = 45000, .data_ns = 20000, .slow_ns = 150000 };

	KUNIT_EXPECT_EQ(test, glcd_busy_ns(&pace, data, data), 20000);
	KUNIT_EXPECT_EQ(test, glcd_busy_ns(&pace, data, command), 45000);
	KUNIT_EXPECT_EQ(test, glcd_busy_ns(&pace, command, data), 45000);
	KUNIT_EXPECT_EQ(test, glcd_busy_ns(&pace, slow, data), 150000);

	pace = (struct glcd_pace){ .command_ns = 16000, .data_ns = 28000 };
	KUNIT_EXPECT_EQ(test, glcd_busy_ns(&pace, data, command), 28000);
	KUNIT_EXPECT_EQ(test, glcd_busy_ns(&pace, command, data), 16000);
	KUNIT_EXPECT_EQ(test, glcd_busy_ns(&pace, slow, data), 16000);
	KUNIT_EXPECT_EQ(test, glcd_pause_ns((struct glcd_op)PAUSE(15000)), 15000000);
}

/*
 * Events: a poll that is (i)n time, (e)arly, (l)ate or (u)nsure; a script of
 * (h)alf of 512 ops, or of one op (s)hort of that; or a new (p)ace.
 */
static const struct state_case {
	const char *name;
	bool readable, check_each;
	const char *events;
	enum glcd_poll_state state;
} state_cases[] = {
	{ "no read line", false, false, "", GLCD_UNWIRED },
	{ "no read line, on a T6963C", false, true, "hh", GLCD_UNWIRED },
	{ "a T6963C is always polled", true, true, "iiiiii", GLCD_ALWAYS },
	{ "at first", true, false, "", GLCD_PROVING },
	{ "three proofs", true, false, "iiiu", GLCD_PROVING },
	{ "four proofs", true, false, "iiuii", GLCD_PROVEN },
	{ "a fast chip stays polled", true, false, "iiieiii", GLCD_PROVING },
	{ "511 ops", true, false, "iiiihs", GLCD_PROVEN },
	{ "512 ops", true, false, "iiiihh", GLCD_PROVING },
	{ "proofs are not saved up", true, false, "iiiiiihh", GLCD_PROVING },
	{ "one more proof will do", true, false, "iiiihhhhi", GLCD_PROVEN },
	{ "and lasts 512 ops", true, false, "iiiihhihs", GLCD_PROVEN },
	{ "late once", true, false, "iiiiliiiihh", GLCD_TOO_SLOW },
	{ "a new pace starts again", true, false, "iiiilpiii", GLCD_PROVING },
	{ "and can be proved", true, false, "lpiiii", GLCD_PROVEN },
};

KUNIT_ARRAY_PARAM_DESC(state, state_cases, name);

static void play(struct glcd_polling *polling, struct glcd_op last, const char *events)
{
	static const char verdicts[] = {
		[GLCD_UNSURE] = 'u', [GLCD_IN_TIME] = 'i', [GLCD_EARLY] = 'e', [GLCD_LATE] = 'l', 0
	};

	for (; *events; events++) {
		if (*events == 'p')
			glcd_polling_restart(polling);
		else if (*events == 'h')
			glcd_polling_age(polling, 256);
		else if (*events == 's')
			glcd_polling_age(polling, 255);
		else
			glcd_polling_record(polling, last, strchr(verdicts, *events) - verdicts);
	}
}

static void states(struct kunit *test)
{
	static const struct glcd_op last[] = { C(0x80), { 0x24, GLCD_OP_SLOW, 3 } };
	const struct state_case *c = test->param_value;
	struct glcd_polling polling;
	int i;

	for (i = 0; i < ARRAY_SIZE(last); i++) {
		glcd_polling_init(&polling, c->readable, c->check_each);
		play(&polling, last[i], c->events);
		KUNIT_EXPECT_EQ(test, glcd_polling_state(&polling, last[i]), c->state);
	}
}

static void a_proof_is_for_one_kind_and_chip_but_lateness_for_all(struct kunit *test)
{
	const struct glcd_op others[] = { command, slow, D_TO(1, 0x55) };
	struct glcd_polling polling;
	int i;

	glcd_polling_init(&polling, true, false);
	play(&polling, data, "iiii");
	for (i = 0; i < ARRAY_SIZE(others); i++)
		KUNIT_EXPECT_EQ(test, glcd_polling_state(&polling, others[i]), GLCD_PROVING);

	play(&polling, data, "l");
	for (i = 0; i < ARRAY_SIZE(others); i++)
		KUNIT_EXPECT_EQ(test, glcd_polling_state(&polling, others[i]), GLCD_TOO_SLOW);
}

/* For a chip that is due to be ready after 72 us. */
static const struct verdict_case {
	const char *name;
	s64 busy_ns, ready_ns;
	enum glcd_verdict verdict;
} verdict_cases[] = {
	{ "ready at the first read", -1, 30000, GLCD_IN_TIME },
	{ "ready just when due", 66000, 72000, GLCD_IN_TIME },
	{ "read too late to tell", 71999, 72001, GLCD_UNSURE },
	{ "busy when due", 72000, 78000, GLCD_LATE },
	{ "busy for nearly 2 ms", 1900000, 1999999, GLCD_LATE },
	{ "busy for longer, so starting", 1900000, 2000000, GLCD_UNSURE },
};

KUNIT_ARRAY_PARAM_DESC(verdict, verdict_cases, name);

static void verdicts(struct kunit *test)
{
	const struct verdict_case *c = test->param_value;

	KUNIT_EXPECT_EQ(test, glcd_polling_judge(72000, c->busy_ns, c->ready_ns), c->verdict);
}

static void the_first_read_waits_as_long_as_the_chip_was_busy(struct kunit *test)
{
	struct glcd_polling polling;

	glcd_polling_init(&polling, true, false);
	glcd_polling_saw_busy(&polling, data, 72000, 64000);
	KUNIT_EXPECT_EQ(test, glcd_polling_sleep_ns(&polling, command), 0);
	KUNIT_EXPECT_EQ(test, glcd_polling_sleep_ns(&polling, data), 64000);
	KUNIT_EXPECT_EQ(test, glcd_polling_sleep_ns(&polling, data), 60000);

	/* Display Clear must not make every later command wait. */
	glcd_polling_saw_busy(&polling, command, 72000, 1600000);
	KUNIT_EXPECT_EQ(test, glcd_polling_sleep_ns(&polling, command), 216000);
}

static struct kunit_case polling_cases[] = {
	KUNIT_CASE(the_time_after_each_kind_of_op),
	KUNIT_CASE_PARAM(states, state_gen_params),
	KUNIT_CASE(a_proof_is_for_one_kind_and_chip_but_lateness_for_all),
	KUNIT_CASE_PARAM(verdicts, verdict_gen_params),
	KUNIT_CASE(the_first_read_waits_as_long_as_the_chip_was_busy),
	{ }
};

static struct kunit_suite polling_suite = { .name = "glcd-polling", .test_cases = polling_cases };
kunit_test_suite(polling_suite);
