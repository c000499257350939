/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM bq_power

#if !defined(BQ_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define BQ_TRACE_H

#include <linux/tracepoint.h>

#include "supervisor.h"

/* BQ_UNKNOWN is printed as it is, -2147483648. */
TRACE_EVENT(bq_charge_decision,
	    TP_PROTO(struct device *dev, const struct bq_policy_input *in,
		     const struct bq_decision *out),
	    TP_ARGS(dev, in, out),
	    TP_STRUCT__entry(__array(char, charger, 24)
			     __array(char, reason, 16)
			     __field_struct(struct bq_policy_input, in)
			     __field_struct(struct bq_decision, out)),
	    TP_fast_assign(strscpy(__entry->charger, dev_name(dev), 24);
			   strscpy(__entry->reason, bq_reason_name(out->reason), 16);
			   __entry->in = *in;
			   __entry->out = *out;),
	    TP_printk("%s reason=%s charge=%d discharge=%d ua=%d uv=%d charger: supervision=%d online=%d max_ua=%d max_uv=%d range=%d..%d cooling_ua=%d user_ua=%d user_uv=%d behaviour=%d battery: state=%d silent_ms=%u health=%d temp=%d range=%d..%d capacity=%d full=%d low=%d thresholds=%d..%d behaviour=%d advice_ua=%d advice_uv=%d",
		      __entry->charger, __entry->reason, __entry->out.charge,
		      __entry->out.discharge, __entry->out.current_ua, __entry->out.voltage_uv,
		      __entry->in.supervision, __entry->in.online, __entry->in.max_ua,
		      __entry->in.max_uv, __entry->in.temp_min, __entry->in.temp_max,
		      __entry->in.cooling_ua, __entry->in.user_ua, __entry->in.user_uv,
		      __entry->in.behaviour, __entry->in.battery.state,
		      __entry->in.battery.silent_ms, __entry->in.battery.health,
		      __entry->in.battery.temp, __entry->in.battery.temp_min,
		      __entry->in.battery.temp_max, __entry->in.battery.capacity,
		      __entry->in.battery.full, __entry->in.battery.low,
		      __entry->in.battery.start_threshold, __entry->in.battery.end_threshold,
		      __entry->in.battery.behaviour, __entry->in.battery.advice_ua,
		      __entry->in.battery.advice_uv));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
