/* SPDX-License-Identifier: GPL-2.0 */
/* Tracepoints for each use of the bus. */

#undef TRACE_SYSTEM
#define TRACE_SYSTEM glcd

#if !defined(GLCD_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define GLCD_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#define GLCD_TRACE_NAME	32

TRACE_EVENT(glcd_update,
	    TP_PROTO(struct device *dev, bool start, u32 bytes, u32 us, int result),
	    TP_ARGS(dev, start, bytes, us, result),
	    TP_STRUCT__entry(__array(char, name, GLCD_TRACE_NAME)
			     __field(bool, start)
			     __field(u32, bytes)
			     __field(u32, us)
			     __field(int, result)),
	    TP_fast_assign(strscpy_pad(__entry->name, dev_name(dev), GLCD_TRACE_NAME);
			   __entry->start = start;
			   __entry->bytes = bytes;
			   __entry->us = us;
			   __entry->result = result;),
	    TP_printk("%s start=%d bytes=%u us=%u result=%d", __entry->name,
		      __entry->start, __entry->bytes, __entry->us, __entry->result)
);

TRACE_EVENT(glcd_refresh,
	    TP_PROTO(struct device *dev, u32 step, u32 steps, int result),
	    TP_ARGS(dev, step, steps, result),
	    TP_STRUCT__entry(__array(char, name, GLCD_TRACE_NAME)
			     __field(u32, step)
			     __field(u32, steps)
			     __field(int, result)),
	    TP_fast_assign(strscpy_pad(__entry->name, dev_name(dev), GLCD_TRACE_NAME);
			   __entry->step = step;
			   __entry->steps = steps;
			   __entry->result = result;),
	    TP_printk("%s step=%u/%u result=%d", __entry->name, __entry->step + 1,
		      __entry->steps, __entry->result)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH panel
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
