# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bq-check gives the same report with od as with hexdump, and none without either.
# boards: bq25601+bq27501

start
cd "$TMPDIR" || exit
mkdir bin
for program in cat tr sed grep find readlink uname cut tail dmesg od; do
	ln -s "$(command -v $program)" bin/
done

# tree_and_findings: the parts of a report that do not change with time.
tree_and_findings() {
	sed -n '/^== Device tree/,/^== Supplies/p; /^== Findings/,$p'
}

sh "$TOP/tools/bq-check" | tree_and_findings >with
PATH=$TMPDIR/bin /bin/sh "$TOP/tools/bq-check" | tree_and_findings >without
check "the reports are equal" cmp with without
check "there is no problem" grep -qx "Problems: 0" without
rm bin/od
PATH=$TMPDIR/bin /bin/sh "$TOP/tools/bq-check" >neither 2>&1
same "without either" "$?: $(cat neither)" "2: bq-check: cannot read the device tree without hexdump or od"
