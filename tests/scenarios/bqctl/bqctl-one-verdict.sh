# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# On every board of the rig, bq-check and bqctl give the same verdict by the rules that both have.
# boards: adp5061+bq27501 all bare bq24190+bq27501 bq24735+bq27501 bq25600 bq25600d bq25601
# boards: bq25601+bq26500 bq25601+bq26501 bq25601+bq27500 bq25601+bq27501 bq25601+bq27530
# boards: bq25601+cw2015 bq25601+ltc2941 bq25601+max17042 bq25601+max17048 bq25601+sbs bq25601d
# boards: bq25619+bq27501 bq256xx+bq27501 bq25890+bq27501 bq25890-read-back+bq27501
# boards: bq25980+bq27501 bq26500 bq26500-twice bq26501 bq26501-twice bq27501 bq27530 bsp-bq25601
# boards: bsp-bq25601+bq26500 bsp-bq25601+bq26501 bsp-bq25601+bq27501 bsp-bq26500 bsp-bq27501
# boards: bsp-bq27530 bsp-handheld bsp-in-tree-hdq bsp-in-tree-i2c max77976+bq27501 rt9467+bq27501
# boards: rt9471+bq27501 sgm41511 bsp-kiosk
# long
# timeout: 400

. "$SCENARIOS/bqctl.inc"
. "$SCENARIOS/others.inc"
SHARED='no battery is present|gauge gives no data|voltage is not that|impossible temperature'
SHARED="$SHARED|sealed with Impedance|no supply of these drivers"

# agree STATE [COUNT]: without bq-check on the PATH, bqctl gives its own findings alone.
agree() {
	sh "$TOP/tools/bq-check" >script
	bqctl check >tool 2>&1
	check "bq-check has ended" grep -q '^Problems: ' script
	check "bqctl check has ended" grep -q '^Problems: ' tool
	grep -E "^(PROBLEM|NOTE) .*($SHARED)" script | sort >script.shared
	grep -E "^(PROBLEM|NOTE) .*($SHARED)" tool | sort >tool.shared
	check "$1: the two agree" diff script.shared tool.shared
	[ $# = 1 ] || same "$1: shared findings" "$(wc -l <tool.shared)" "$2"
}

if [ "$BOARD" = bare ]; then
	for file in "$TOP"/tests/boards/*.dts; do
		name=${file##*/}
		check "this test has ${name%.dts}" grep -qE "^# boards:.* $(echo "${name%.dts}" |
			sed 's/+/./')( |\$)" "$SCENARIOS/bqctl/bqctl-one-verdict.sh"
	done
fi

case $BOARD in
bsp-in-tree-i2c) sim limit_uv 4400000 ;;
bq25601d) knobs "$SIM/bq25601" reg0b 0x38 vreg_less_uv 9000 ;;
# Two omap_hdq would make up the same slave, which w1 refuses.
*-twice) HDQ_MASTER=${HDQ_MASTER#omap_hdq} ;;
bq25601+bq2* | bsp-*) ;;
bq25601+*) load bq25601_charger && load_other ;;
*+*) load_other ;;
esac
load -a bq25601_charger bq275xx_battery bq2650x_battery ${HDQ_MASTER:+"$HDQ_MASTER"}
wait_s 10
supplies
agree "as it starts"

# The limits are tried from both sides on one board for each of our gauges' drivers.
case $BOARD in bq27501 | bq26501)
	for case in -280:0 -320:1 780:0 820:1; do
		sim temp "${case%:*}"
		wait_s 130
		agree "at ${case%:*} tenths of a degree" "${case#*:}"
	done
	sim temp 250 present 0
	wait_s 130
	agree "without a pack" 1
	;;
esac
if [ "$BOARD" = bq27501 ]; then
	sim present 1
	for case in 2000:0 1999:1 4300:0 4301:1; do
		knobs "$SIM/bq27501" wrong_at 8 wrong_word "${case%:*}"
		wait_s 130
		agree "at ${case%:*} mV" "${case#*:}"
	done
	knobs "$SIM/bq27501" wrong_at 0
	factory
	check "probe" rebind
	wait_s 5
	put "$DEBUG/command" seal
	agree "sealed too soon" 1
fi
