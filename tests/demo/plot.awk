# SPDX-License-Identifier: GPL-2.0-only
# Turns the demo's DATA and MARK lines into an SVG of three charts.

$1 == "DATA" { n++; minute[n] = $2; for (c = 1; c <= 3; c++) value[c, n] = $(c + 2) }
$1 == "MARK" { marks++; mark_at[marks] = $2; $1 = $2 = ""; mark[marks] = $0 }

function x(t) { return 70 + 800 * t / minute[n] }

function text(at_x, at_y, anchor, words) {
	printf "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">%s</text>\n", at_x, at_y, anchor, words
}

function line(x1, y1, x2, y2, colour) {
	printf "<path d=\"M%d %dL%d %d\" stroke=\"%s\"/>\n", x1, y1, x2, y2, colour
}

function chart(c, title, low, high, step, colour,   bottom, scale, v, i, pen) {
	bottom = 50 + 150 * c
	scale = 120 / (high - low)
	for (v = low; v <= high; v += step) {
		line(70, bottom - (v - low) * scale, 870, bottom - (v - low) * scale, "#e4e4e4")
		text(62, bottom - (v - low) * scale + 4, "end", v)
	}
	text(76, bottom - 125, "start", title)
	printf "<path fill=\"none\" stroke-width=\"2\" stroke=\"%s\" d=\"", colour
	pen = "M"
	for (i = 1; i <= n; i++) {
		if (value[c, i] != "-")
			printf "%s%.0f %.1f", pen, x(minute[i]), bottom - (value[c, i] - low) * scale
		pen = value[c, i] == "-" ? "M" : "L"
	}
	print "\"/>"
}

END {
	print "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 930 535\"" \
	      " font-family=\"sans-serif\" font-size=\"12\">"
	print "<rect width=\"930\" height=\"535\" fill=\"white\"/>"
	text(450, 18, "middle", "Simulated board " board ", read from sysfs")
	for (i = 1; i <= marks; i++) {
		line(x(mark_at[i]), 32 + 14 * (i % 2 == 0), x(mark_at[i]), 500, "#bbb")
		text(x(mark_at[i]) + 4, 42 + 14 * (i % 2 == 0), "start", mark[i])
	}
	chart(1, "Voltage (mV)", 3400, 4200, 200, "#1f6fb4")
	chart(2, "Current (mA)", -1000, 1000, 500, "#c8501e")
	chart(3, "Charge (%)", 0, 100, 25, "#2a8a3c")
	for (t = 0; t <= minute[n]; t += 60)
		text(x(t), 520, "middle", t / 60 " h")
	print "</svg>"
}
