/* SPDX-License-Identifier: GPL-2.0 */
/* Errors on the bus. */

#ifndef GLCD_FAULT_H
#define GLCD_FAULT_H

#include <linux/ratelimit_types.h>

struct device;
struct seq_file;

/**
 * struct glcd_fault - the errors of one panel; its owner locks it
 * @dev: for messages
 * @retry_ms: the last back-off; 0 unless the panel is at fault
 * @errors: how many there have been
 * @recoveries: how often the panel has come back
 * @log_limit: for the messages
 * @logged: the present fault is in the log, and so its end should be
 */
struct glcd_fault {
	struct device *dev;
	unsigned int retry_ms;
	unsigned long errors;
	unsigned long recoveries;
	struct ratelimit_state log_limit;
	bool logged;
};

static inline bool glcd_fault_is_active(const struct glcd_fault *fault)
{
	return fault->retry_ms;
}

void glcd_fault_init(struct glcd_fault *fault, struct device *dev);
unsigned int glcd_fault_record(struct glcd_fault *fault, int error);
void glcd_fault_clear(struct glcd_fault *fault);
void glcd_fault_show(const struct glcd_fault *fault, struct seq_file *file);

#endif
