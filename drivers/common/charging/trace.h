/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM bq_power

#if !defined(BQ_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define BQ_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#include "policy.h"

/* There is one event for each battery, and @n is its index. BQ_UNKNOWN shows as -2147483648. */
TRACE_EVENT(bq_charge_decision,
	    TP_PROTO(struct device *dev, const struct bq_policy_input *in, unsigned int n,
		     const struct bq_decision *out),
	    TP_ARGS(dev, in, n, out),
	    TP_STRUCT__entry(__array(char, charger, 24)
			     __array(char, reason, 16)
			     __field_struct(struct bq_setting, out)
			     __field(bool, discharge)
			     __field(int, host)
			     __field(bool, online)
			     __field_struct(struct bq_limits, limits)
			     __field(unsigned int, cooling)
			     __field(int, user_ua)
			     __field(int, user_uv)
			     __field(int, behaviour)
			     __field(unsigned int, n)
			     __field(unsigned int, count)
			     __field_struct(struct bq_report, bat)),
	    TP_fast_assign(strscpy(__entry->charger, dev_name(dev), 24);
			   strscpy(__entry->reason, bq_reason_name(out->reason), 16);
			   __entry->out = out->setting;
			   __entry->discharge = out->discharge;
			   __entry->host = in->host;
			   __entry->online = in->online;
			   __entry->limits = in->info.limits;
			   __entry->cooling = in->cooling_state;
			   __entry->user_ua = in->user_ua;
			   __entry->user_uv = in->user_uv;
			   __entry->behaviour = in->behaviour;
			   __entry->n = min(n + 1, in->batteries.count);
			   __entry->count = in->batteries.count;
			   __entry->bat = in->batteries.of[n];),
	    TP_printk("%s reason=%s charge=%d discharge=%d ua=%d uv=%d charger: host=%d online=%d max_ua=%d max_uv=%d range=%d..%d cooling=%u user_ua=%d user_uv=%d behaviour=%d battery %u of %u: state=%d silent_ms=%u health=%d temp=%d range=%d..%d uv=%d capacity=%d full=%d low=%d thresholds=%d..%d end_uv=%d behaviour=%d advice_ua=%d advice_uv=%d",
		      __entry->charger, __entry->reason, __entry->out.mode != BQ_MODE_OFF,
		      __entry->discharge, __entry->out.current_ua, __entry->out.voltage_uv,
		      __entry->host, __entry->online, __entry->limits.max_ua,
		      __entry->limits.max_uv, __entry->limits.temp_min, __entry->limits.temp_max,
		      __entry->cooling, __entry->user_ua, __entry->user_uv, __entry->behaviour,
		      __entry->n, __entry->count, __entry->bat.state, __entry->bat.silent_ms,
		      __entry->bat.health, __entry->bat.temp, __entry->bat.limits.temp_min,
		      __entry->bat.limits.temp_max, __entry->bat.voltage_uv, __entry->bat.capacity,
		      __entry->bat.full, __entry->bat.low, __entry->bat.start_threshold,
		      __entry->bat.end_threshold, __entry->bat.end_uv, __entry->bat.behaviour,
		      __entry->bat.advice_ua, __entry->bat.advice_uv));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
