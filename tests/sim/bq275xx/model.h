/* SPDX-License-Identifier: GPL-2.0-only */
/* A model of the bq27501 and the bq27530-G1. Numbers are the data sheets' own. */
#ifndef SIM_BQ275XX_MODEL_H
#define SIM_BQ275XX_MODEL_H

#include "../sim.h"

#define FLASH_ROWS	32
#define ROW_SIZE	32
#define CODE_ROWS	512
#define CODE_ROW_SIZE	96
#define NR_COMMANDS	0x80

enum access {
	FULL_ACCESS,
	UNSEALED,
	SEALED,
};

/**
 * struct gauge - every int down to @chip is a knob of that name
 * @learnt: write 0 for a gauge as it leaves the factory, and 1 for one that is set up
 *	for the board's cell and sealed
 * @false_zero: until it has learnt, it shows 0 %
 * @shunt_uohm: the board's sense resistor
 * @reversed: SRP and SRN are swapped
 * @int_open: SOC_INT or BAT_LOW does not reach the host
 * @cd_high: the bq2416x's CD pin is stuck high
 * @never_off: the bq2416x goes on charging with its CE bit set
 * @new_type: if not 0, its device type once the whole firmware has been replaced
 * @current_lag_ms: how long a change of current takes to show
 * @noise_ma: added to and taken from the current in turn
 * @error_mv: what it reads too much of the voltage, before Pack V Offset
 * @error_temp: the same of the temperature, in tenths of a degree
 * @offset_percent: how much one count of those offsets adds, in percent of 1 mV or 0.1 degree
 * @start_ua: result: the most current, in either direction, that a RESET or IT_ENABLE has met
 * @cycles: CycleCount()
 * @health_percent: of Design Capacity that the cell still holds, as the gauge has learnt
 * @device_type: DEVICE_TYPE
 * @firmware: FW_VERSION
 * @chem_id: CHEM_ID
 * @access: an enum access
 * @rom: it is in ROM mode
 * @power_cycle: write 1 to restart it
 * @mute: it acknowledges nothing
 * @blank: without a pack, all standard commands read 0
 * @wrong_at: this standard command, if not 0, reads @wrong_word
 * @wrong_word: as from a gauge that is confused
 * @detect_pin: 0 for a bq27530 that has to be told of its battery
 * @profile: ApplicationStatus()[LU_PROF]
 * @stuck: its flash takes no writes
 * @df_at: subclass * 256 + offset of @df_word
 * @df_word: that word of the data flash
 * @flash_writes: result: blocks and rows written so far
 * @flash_sum: result: a hash of the data flash, without the seal
 * @erases: result: erase commands so far
 * @resets: result: restarts so far
 * @unseals: result: times that it was unsealed
 * @hibernate: CONTROL_STATUS[HIBERNATE]
 * @snooze: CONTROL_STATUS[SNOOZE]
 * @charge_percent: of Design Capacity, a bq27530's charge current in mild temperatures
 * @charge_mv: its charge voltage there
 * @autostart: Charger Options[CMD_NOT_REQ]
 * @controls: result: it drives its charger
 * @enabled: result: charging is not disabled
 * @half: result: DIV_CUR
 * @mirror: 0 for firmware that keeps the bq2416x's registers somewhere else
 * @fault: the bq2416x's FAULT code
 * @link_status: bits 6 to 3 of ChargerStatus()
 * @usb_code: the bq2416x's code for the limit of its USB input
 * @usb_detected: the code that it chooses at a plug; 0 is 100 mA, as on a USB host
 * @host_access: a write to the bq2416x's register 2 is 0 passed on, 1 ignored, 2 not acknowledged
 * @host_writes: result: such writes so far
 * @real_dump: the mirror shows the registers of a real bq24163 on IN
 * @warm_percent: if not 0, it replaces @charge_percent from 23 degrees up
 * @control_words: result: the words written to Control() so far
 * @control_peak: result: the most of them within any one second
 * @chip: on the board
 * @is_530: which gauge
 * @has_charger: a bq2416x is on its private bus
 * @had_usb: the USB input was good at the last step
 * @board_percent: @charge_percent once it is set up for the board
 * @was_learnt: @learnt as last seen
 * @old_df: @df_at and @df_word as last seen
 * @ma: the current that it shows
 * @last_ma: the true current at the last step
 * @lag_ms: how long the two have differed
 * @max_load_ma: MaxLoadCurrent()
 * @taper_ms: how long the charge has looked finished
 * @excess_ms: how long the charger has been above the board's limits
 * @flags: Flags()
 * @told: BAT_INSERT came
 * @signalled: what SOC_INT or BAT_LOW last stood for
 * @pulsed_at: when
 * @enabled_at: time of CHG_ENABLE
 * @rest_ms: how long no current has flowed
 * @rested_ppm: the state of charge at the last long rest
 * @has_qmax: it has learnt the capacity
 * @pointer: the I2C address pointer
 * @control_low: first byte of a Control() word
 * @control: the last whole word
 * @previous: the one before it
 * @control_at: when the last words were written, the latest first
 * @at_rate: AtRate()
 * @at_rate_used: the value that predictions use so far
 * @at_rate_at: when it was written
 * @calibrating: the CONTROL_STATUS bit of a calibration in progress
 * @calibrated_at: when that ends
 * @cc_offset: measured, but not yet stored
 * @asked: the last two times that each standard command was used
 * @quiet_until: it must be left alone till then
 * @awake_at: it is deaf till then, after a restart
 * @block_control: BlockDataControl()
 * @subclass: DataFlashClass()
 * @block: DataFlashBlock()
 * @buffer: BlockData()
 * @flash: the data flash
 * @rom_regs: ROM mode's registers
 * @blank_rows: rows of data flash that are erased
 * @replaced: all instructions have been erased since the last start
 * @code: the instructions
 */
struct gauge {
	int learnt;
	int false_zero;
	int shunt_uohm;
	int reversed;
	int int_open;
	int cd_high;
	int never_off;
	int new_type;
	int current_lag_ms;
	int noise_ma;
	int error_mv;
	int error_temp;
	int offset_percent;
	int start_ua;
	int cycles;
	int health_percent;
	int device_type;
	int firmware;
	int chem_id;
	int access;
	int rom;
	int power_cycle;
	int mute;
	int blank;
	int wrong_at;
	int wrong_word;
	int detect_pin;
	int profile;
	int stuck;
	int df_at;
	int df_word;
	int flash_writes;
	int flash_sum;
	int erases;
	int resets;
	int unseals;
	int hibernate;
	int snooze;
	int charge_percent;
	int charge_mv;
	int autostart;
	int controls;
	int enabled;
	int half;
	int mirror;
	int fault;
	int link_status;
	int usb_code;
	int usb_detected;
	int host_access;
	int host_writes;
	int real_dump;
	int warm_percent;
	int control_words;
	int control_peak;

	struct sim_chip chip;
	bool is_530;
	bool has_charger;
	bool had_usb;
	int board_percent;
	int was_learnt;
	int old_df[2];
	int ma;
	int last_ma;
	int lag_ms;
	int max_load_ma;
	int taper_ms;
	int excess_ms;
	u16 flags;
	bool told;
	u32 signalled;
	ktime_t pulsed_at;
	ktime_t enabled_at;
	int rest_ms;
	int rested_ppm;
	bool has_qmax;

	u8 pointer;
	u8 control_low;
	u16 control;
	u16 previous;
	ktime_t control_at[64];
	s16 at_rate;
	s16 at_rate_used;
	ktime_t at_rate_at;
	u16 calibrating;
	ktime_t calibrated_at;
	s16 cc_offset;
	ktime_t asked[NR_COMMANDS / 2][2];
	ktime_t quiet_until;
	ktime_t awake_at;

	u8 block_control;
	u8 subclass;
	u8 block;
	u8 buffer[ROW_SIZE];
	u8 flash[FLASH_ROWS * ROW_SIZE];
	u8 rom_regs[0x67];
	u32 blank_rows;
	bool replaced;
	u8 code[CODE_ROWS][CODE_ROW_SIZE];
};

static inline struct gauge *to_gauge(struct sim_chip *chip)
{
	return container_of(chip, struct gauge, chip);
}

/* A bq27500 with firmware 1.30 has a data sheet of its own, SLUS914A. */
static inline bool is_130(struct gauge *g)
{
	return g->device_type == 0x0500 && g->firmware == 0x0130;
}

static inline ktime_t in_ms(unsigned int ms)
{
	return ktime_add_ms(ktime_get_boottime(), ms);
}

/* Flags() */
#define FLAG_DSG	BIT(0)
#define FLAG_SOCF	BIT(1)
#define FLAG_SOC1	BIT(2)
#define FLAG_BAT_DET	BIT(3)
#define FLAG_WAIT_ID	BIT(4)
#define FLAG_OCV_GD	BIT(5)
#define FLAG_CHG	BIT(8)
#define FLAG_FC		BIT(9)
#define FLAG_XCHG	BIT(10)
#define FLAG_CHG_INH	BIT(11)
#define FLAG_OTD_UT	BIT(14)
#define FLAG_OTC_OT	BIT(15)

/* gauge.c */
void gauge_restart(struct gauge *g);
int gauge_design_mah(struct gauge *g);
u16 gauge_standard(struct gauge *g, u8 command);

/* commands.c */
bool gauge_answers(struct sim_chip *chip, u16 addr);
int gauge_transfer(struct sim_chip *chip, struct i2c_msg *msgs, int num);

/* flash.c */
void flash_fill(struct gauge *g);
u8 *flash_at(struct gauge *g, u8 subclass, unsigned int offset);
int flash_word(struct gauge *g, u8 subclass, unsigned int offset);
void flash_set_word(struct gauge *g, u8 subclass, unsigned int offset, int value);
int flash_measured(struct gauge *g, unsigned int offset, int value);
void flash_reload(struct gauge *g);
u8 *flash_seal(struct gauge *g);
bool flash_write_begins(struct gauge *g);
void flash_changed(struct gauge *g);
void flash_load_block(struct gauge *g);
u8 flash_checksum(struct gauge *g);
void flash_store_block(struct gauge *g);

/* learn.c */
void learn_resistances(struct gauge *g);
void learn_step(struct gauge *g, unsigned int ms);

/* rom.c */
void rom_fill(struct gauge *g);
void rom_set_version(struct gauge *g);
bool rom_can_start(struct gauge *g);
void rom_write(struct gauge *g, u8 reg, u8 value);
void rom_add_image_files(struct gauge *g);

/* bq2416x.c */
int charger_calc_ma(struct gauge *g);
int charger_calc_mv(struct gauge *g);
int charger_prog_ma(struct gauge *g);
int charger_prog_mv(struct gauge *g);
u8 charger_byte(struct gauge *g, u8 command);
bool charger_write_control(struct gauge *g, u8 value);
bool charger_drive(struct sim_chip *chip, int *ua);
void charger_step(struct gauge *g, unsigned int ms);

#endif
