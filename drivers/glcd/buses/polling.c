// SPDX-License-Identifier: GPL-2.0
/*
 * When a parallel bus reads the chip's status, and when it goes by the clock.
 *
 * Reading the status turns every data line round twice, which can take longer
 * than the chip does. So once the status has shown that the pace is enough, the
 * bus goes by the clock, and checks that only now and then:
 *
 *	PROVING  -> PROVEN	IN_TIME four times, and never EARLY between them
 *	PROVEN   -> PROVING	every 512 ops, with one proof to go
 *	(a poll) -> TOO_SLOW	LATE, for all chips and all kinds of op
 *	(any)    -> the first	the pace is changed
 *
 * The first state is UNWIRED, ALWAYS or PROVING.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "../compat.h"
#include "polling.h"

#define GLCD_PROOFS		4
#define GLCD_PROOF_OPS		512
/* A chip that is busy for longer than this is starting, not slow. */
#define GLCD_STARTING_NS	(2 * NSEC_PER_MSEC)
/* The share of the usual busy time that is given up at each poll, lest it be too long. */
#define GLCD_USUAL_DECAY	16

static unsigned int glcd_kind(struct glcd_op op)
{
	if (op.flags & GLCD_OP_SLOW)
		return 2;

	return op.flags & GLCD_OP_DATA ? 1 : 0;
}

void glcd_polling_init(struct glcd_polling *polling, bool readable, bool check_each)
{
	*polling = (struct glcd_polling){ .first = GLCD_UNWIRED };
	if (readable)
		polling->first = check_each ? GLCD_ALWAYS : GLCD_PROVING;
}
EXPORT_SYMBOL_IF_KUNIT(glcd_polling_init);

/* What the status has shown was about another pace. */
void glcd_polling_restart(struct glcd_polling *polling)
{
	polling->too_slow = false;
	memset(polling->proofs, 0, sizeof(polling->proofs));
}
EXPORT_SYMBOL_IF_KUNIT(glcd_polling_restart);

/* For the op that follows @last on its chip. */
enum glcd_poll_state glcd_polling_state(const struct glcd_polling *polling, struct glcd_op last)
{
	if (polling->too_slow)
		return GLCD_TOO_SLOW;
	if (polling->first != GLCD_PROVING)
		return polling->first;

	if (polling->proofs[last.chip][glcd_kind(last)] < GLCD_PROOFS)
		return GLCD_PROVING;

	return GLCD_PROVEN;
}
EXPORT_SYMBOL_IF_KUNIT(glcd_polling_state);

void glcd_polling_record(struct glcd_polling *polling, struct glcd_op last,
			 enum glcd_verdict verdict)
{
	u8 *proofs = &polling->proofs[last.chip][glcd_kind(last)];

	switch (verdict) {
	case GLCD_IN_TIME:
		*proofs = min(*proofs + 1, GLCD_PROOFS);
		break;
	case GLCD_EARLY:
		*proofs = 0;
		break;
	case GLCD_LATE:
		polling->too_slow = true;
		break;
	case GLCD_UNSURE:
		break;
	}
}
EXPORT_SYMBOL_IF_KUNIT(glcd_polling_record);

/*
 * A script of so many @ops begins. A chip that has turned slow may look ready at
 * a script's end, having lost the last op. At the start it is idle, so a poll
 * there follows an op that it has taken.
 */
void glcd_polling_age(struct glcd_polling *polling, unsigned int ops)
{
	unsigned int chip, kind;

	polling->age += ops;
	if (polling->age < GLCD_PROOF_OPS)
		return;

	polling->age = 0;
	for (chip = 0; chip < GLCD_MAX_CHIPS; chip++)
		for (kind = 0; kind < GLCD_OP_KINDS; kind++)
			if (polling->proofs[chip][kind] == GLCD_PROOFS)
				polling->proofs[chip][kind]--;
}
EXPORT_SYMBOL_IF_KUNIT(glcd_polling_age);

/*
 * All times are from the last op: when the chip was due to be ready, the last read
 * that found it busy (or a negative time), and the read that found it ready.
 */
enum glcd_verdict glcd_polling_judge(s64 due_ns, s64 busy_ns, s64 ready_ns)
{
	if (busy_ns >= due_ns && ready_ns < GLCD_STARTING_NS)
		return GLCD_LATE;

	return ready_ns > due_ns ? GLCD_UNSURE : GLCD_IN_TIME;
}
EXPORT_SYMBOL_IF_KUNIT(glcd_polling_judge);

/* How long after @last the first read should come: about as long as the chip was busy. */
u32 glcd_polling_sleep_ns(struct glcd_polling *polling, struct glcd_op last)
{
	u32 *usual = &polling->usual_ns[glcd_kind(last)], ns = *usual;

	*usual -= ns / GLCD_USUAL_DECAY;

	return ns;
}
EXPORT_SYMBOL_IF_KUNIT(glcd_polling_sleep_ns);

void glcd_polling_saw_busy(struct glcd_polling *polling, struct glcd_op last, s64 due_ns,
			   s64 busy_ns)
{
	polling->usual_ns[glcd_kind(last)] = min(busy_ns, GLCD_SLOWEST * due_ns);
}
EXPORT_SYMBOL_IF_KUNIT(glcd_polling_saw_busy);
