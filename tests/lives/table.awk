# SPDX-License-Identifier: GPL-2.0-only
# Sums up the consoles of simulated lives, which are named <seed>.ours and <seed>.in-tree.
# With side_by_side=1, the columns are for the lives that both sets of drivers have lived.

BEGIN {
	harms = split("limits range zone threshold flat night short empty status died stopped", order)
	title["limits"] = "Charged above the cell's limits, s"
	title["range"] = "Charged outside its temperatures, s"
	title["zone"] = "Charged above its zone's limits, s"
	title["threshold"] = "Charged well past the threshold, s"
	title["flat"] = "Ran flat on a sufficient input"
	title["night"] = "Nights that ended well short"
	title["short"] = "Put into a shorted cell, mAh"
	title["empty"] = "Below empty and not Critical, s"
	title["died"] = "Ran out with no orderly stop"
	title["stopped"] = "Stopped with no need"
	title["status"] = "Wrong status, s"
	sides = split(side_by_side ? "ours in-tree" : "ours", side)
}

FNR == 1 {
	whose = FILENAME
	sub(/.*\./, "", whose)
}
/^HARM / { owned[whose, $2] += $3; nobodys[whose, $2] += $4 }
/^DAYS / { days[whose] += $2; lives[whose]++ }

END {
	printf "\n%-38s", lives["ours"] " lives, " days["ours"] " device-days"
	for (s = 1; s <= sides; s++)
		printf " %10s %10s", side[s], "nobody's"
	for (h = 1; h <= harms; h++) {
		printf "\n%-38s", title[order[h]]
		for (s = 1; s <= sides; s++)
			printf " %10d %10d", owned[side[s], order[h]], nobodys[side[s], order[h]]
	}
	print ""
}
