#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# dt-check.sh KERNEL: validate the schemas, their examples and the test boards with
# their overlays, and see that wrong nodes are rejected.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

need dt-schema cpp device-tree-compiler
src=$("$RIG/source.sh" "$1")
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
cd "$tmp"
passed=0 failed=0

# silent WHAT COMMAND...: these tools exit with 0 whatever they find.
silent() {
	what=$1
	shift
	if "$@" >log 2>&1 && [ ! -s log ]; then
		passed=$((passed + 1))
		echo "ok $((passed + failed)) $what"
	else
		failed=$((failed + 1))
		echo "not ok $((passed + failed)) $what"
		sed 's/^/# /' log
	fi
}

# The schemas go where they would be in the kernel, beside those that they refer to.
schemas() {
	mkdir -p schemas/power/supply schemas/regulator schemas/w1
	for file in power/supply/battery power/supply/power-supply regulator/regulator; do
		cp "$src/Documentation/devicetree/bindings/$file.yaml" "schemas/$file.yaml"
	done
	cp "$TOP"/dt-bindings/ti,bq*.yaml schemas/power/supply/
	cp "$TOP"/dt-bindings/ti,hdq-uart.yaml schemas/w1/
	dt-doc-validate -u schemas schemas/power/supply/ti,*.yaml schemas/w1/*.yaml &&
		dt-mk-schema -j -o schemas.json schemas
}

# described FOLDER SCHEMA: it has every compatible and vendor property of the driver.
described() {
	grep -rhoE --include='*.c' '"(ti,[a-z0-9-]+|[a-z-]+-micro[a-z-]+)"' "$TOP/drivers/$1" |
		tr -d '"' | grep -vE '^(constant-charge|precharge|charge-|voltage-|energy-|regulator-)' |
		while read -r name; do
			grep -qE -- "[ -] $name(:|\$)|const: $name\$" "$TOP/dt-bindings/$2.yaml" ||
				echo "$2.yaml lacks $name"
		done
}

validate() {
	dt-validate -s schemas.json -l power/supply/ "$@" && dt-validate -s schemas.json -l w1/ "$@"
}

examples() {
	for schema in "$TOP"/dt-bindings/*.yaml; do
		name=$(basename "$schema" .yaml).example
		dt-extract-example "$schema" |
			cpp -nostdinc -undef -P -x assembler-with-cpp -I "$src/include" - |
			dtc -q -o "$name.dtb" - || return
	done
	validate ./*.example.dtb
}

boards() {
	for file in "$TOP"/tests/boards/*.dts; do
		name=$(basename "$file" .dts)
		"$TOP/tests/bsp/make-dtb.sh" "$src" "$name" "$name.board.dtb" <"$file" || return
	done
	validate ./*.board.dtb
}

unused_overlays() {
	for file in "$TOP"/dt-bindings/examples/*.dtso; do
		board=bsp-$(basename "$file" .dtso)
		grep -qF "overlay: ${file#"$TOP"/}" "$TOP/tests/boards/$board.dts" &&
			grep -h '^# boards:' "$TOP"/tests/scenarios/*/*.sh | tr ' ' '\n' |
			grep -qxF "$board" || echo "no scenario boots ${file##*/}"
	done
}

# rejected NUMBER TEXT
rejected() {
	grep -F " wrong-$1" errors | grep -qF -- "$2" || echo "no error names it"
}

silent "the schemas are valid" schemas
silent "the bq25601's schema is complete" described bq25601 ti,bq25601
silent "the bq275xx's schema is complete" described bq275xx ti,bq27501
silent "the bq2650x's schema is complete" described bq2650x ti,bq26500
silent "the HDQ master's schema is complete" described hdq_uart ti,hdq-uart
silent "the schemas' examples are valid" examples
silent "the test boards and overlays are valid" boards
silent "every overlay is booted" unused_overlays

grep -v '^#' "$TOP/tests/bsp/wrong-nodes.txt" | sed 's/ | /|/g' >nodes
awk -F '|' 'BEGIN { print "/dts-v1/; / { bus { #address-cells = <1>; #size-cells = <0>;" }
	{ printf "wrong-%d-node { compatible = \"%s\"; %s };\n", NR, $1, $3 }
	END { print "}; };" }' nodes | dtc -q -o nodes.dtb -
validate nodes.dtb >errors 2>&1 || :
n=0
while IFS='|' read -r compatible text properties; do
	n=$((n + 1))
	silent "rejected: $compatible with $properties" rejected $n-node "$text"
done <nodes
summary $passed $failed 0
