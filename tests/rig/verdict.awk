# SPDX-License-Identifier: GPL-2.0-only
# Reads a guest's console. Prints the test's nested KTAP, then "pass", "fail WHY"
# or "skip WHY" as the last line. With verbose=1 nothing is left out.

function blame(reason) {
	if (why == "")
		why = reason
}

/^GCOV / { next }
/BREACH: / { blame("a model saw a breach") }
/unreferenced object/ { blame("kmemleak report"); context = 25 }
# User-Mode Linux 6.1 walks a new process's mappings unlocked, and lockdep says so.
/WARNING: suspicious RCU usage/ { rcu++; in_rcu = 1; next }
in_rcu && /^\[/ && !/WARNING:|BUG:|UBSAN:/ {
	if (/force_flush_all/) {
		rcu--
		in_rcu = 0
	}
	next
}
{ in_rcu = 0 }
/WARNING:|BUG:|UBSAN:|Oops|Kernel panic|Call [Tt]race|INFO: |cut here|DEBUG_LOCKS_WARN/ {
	blame("kernel warning")
	if (!reports++)
		context = 60
}
/^RIG begin/ { running = 1; next }
/^RIG end / { checks = $3; if ($4) blame($4 " of " $3 " checks failed"); ended = 1; next }
/^RIG skip / { skipped = substr($0, 10); next }
/^RIG halt/ { halted = 1; next }
/reboot: (Power|System halted|Restarting)/ { off = 1 }
/^    (not )?ok / {
	if (/^    not/)
		blame("a check failed")
	sub(/ok [0-9]+/, "ok " ++shown)
	lines = lines $0 "\n"
	next
}
/^    # / { lines = lines $0 "\n"; next }
# Anything else that a script prints is a mistake in it, such as a wrong command.
running && !ended && !skipped && /: (not found|Illegal number|Syntax error|arithmetic|cannot )/ &&
    !/^\[/ { blame("error in the script"); context = 1 }
{
	if (verbose || context-- > 0 || /BREACH: /)
		lines = lines "    # " $0 "\n"
	tail[NR % 15] = $0
}

END {
	if (rcu)
		blame("kernel warning: suspicious RCU usage")
	if (!(ended || skipped) || !halted || !off) {
		blame("it did not run to its end")
		for (i = NR + 1; i <= NR + 15; i++)
			if (tail[i % 15] != "")
				lines = lines "    # " tail[i % 15] "\n"
	} else if (!checks && !skipped) {
		blame("it checked nothing")
	}
	if (why != "" || verbose)
		printf "    KTAP version 1\n    1..%d\n%s", shown, lines
	print why != "" ? "fail " why : skipped ? "skip " skipped : "pass " checks
}
