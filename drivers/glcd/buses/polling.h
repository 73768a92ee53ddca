/* SPDX-License-Identifier: GPL-2.0 */
/* When a parallel bus reads the chip's status, and when it goes by the clock. */

#ifndef GLCD_POLLING_H
#define GLCD_POLLING_H

#include "script.h"

/* A command, data, and a slow command */
#define GLCD_OP_KINDS	3

/**
 * enum glcd_poll_state - what the bus does after one kind of op to one chip
 * @GLCD_UNWIRED: the status cannot be read, so it goes by the clock
 * @GLCD_ALWAYS: it polls, as the datasheet or a long strobe demands
 * @GLCD_PROVING: it polls, to find out whether the pace is enough
 * @GLCD_PROVEN: it goes by the clock, and polls at the end of each script
 * @GLCD_TOO_SLOW: it polls, as the chip has been slower than the pace
 */
enum glcd_poll_state {
	GLCD_UNWIRED,
	GLCD_ALWAYS,
	GLCD_PROVING,
	GLCD_PROVEN,
	GLCD_TOO_SLOW,
};

/**
 * enum glcd_verdict - what a poll has shown about the pace
 * @GLCD_UNSURE: nothing, as the read came too late or the chip was starting
 * @GLCD_IN_TIME: the chip was ready when a write by the clock would have come
 * @GLCD_EARLY: so much sooner that polling beats the clock
 * @GLCD_LATE: it was still busy then
 */
enum glcd_verdict {
	GLCD_UNSURE,
	GLCD_IN_TIME,
	GLCD_EARLY,
	GLCD_LATE,
};

/**
 * struct glcd_polling - the state of all chips on a bus
 * @first: the state to start in
 * @too_slow: some chip has been late
 * @proofs: how often the pace has proved enough
 * @age: the ops since proofs were last taken back
 * @usual_ns: how long the status has shown busy after each kind of op
 */
struct glcd_polling {
	enum glcd_poll_state first;
	bool too_slow;
	u8 proofs[GLCD_MAX_CHIPS][GLCD_OP_KINDS];
	unsigned int age;
	u32 usual_ns[GLCD_OP_KINDS];
};

void glcd_polling_init(struct glcd_polling *polling, bool readable, bool check_each);
void glcd_polling_restart(struct glcd_polling *polling);
enum glcd_poll_state glcd_polling_state(const struct glcd_polling *polling, struct glcd_op last);
void glcd_polling_record(struct glcd_polling *polling, struct glcd_op last,
			 enum glcd_verdict verdict);
void glcd_polling_age(struct glcd_polling *polling, unsigned int ops);
enum glcd_verdict glcd_polling_judge(s64 due_ns, s64 busy_ns, s64 ready_ns);
u32 glcd_polling_sleep_ns(struct glcd_polling *polling, struct glcd_op last);
void glcd_polling_saw_busy(struct glcd_polling *polling, struct glcd_op last, s64 due_ns,
			   s64 busy_ns);

/* A chip whose status is read may be this many times slower than it is given. */
#define GLCD_SLOWEST	3

#endif
