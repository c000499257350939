/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM bq25601

#if !defined(BQ25601_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define BQ25601_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

TRACE_EVENT(bq25601_state,
	    TP_PROTO(struct device *dev, const char *from, const char *to),
	    TP_ARGS(dev, from, to),
	    TP_STRUCT__entry(__array(char, charger, 24)
			     __array(char, from, 12)
			     __array(char, to, 12)),
	    TP_fast_assign(strscpy(__entry->charger, dev_name(dev), 24);
			   strscpy(__entry->from, from, 12);
			   strscpy(__entry->to, to, 12);),
	    TP_printk("%s %s -> %s", __entry->charger, __entry->from, __entry->to));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
