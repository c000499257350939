# SPDX-License-Identifier: GPL-2.0-only
# Builds bqctl and the unit tests under ASan and UBSan, in O.

BQCTL = ../../tools/bqctl
FLASH = ../../drivers/bq275xx/flash
CFLAGS = -std=gnu11 -g -Wall -Wextra -Werror -fsanitize=address,undefined,float-cast-overflow \
	-fno-sanitize-recover=all
CPPFLAGS = -D_GNU_SOURCE -DVERSION=\"test\" -I$(BQCTL)
HEADERS = $(wildcard *.h $(BQCTL)/*.h $(BQCTL)/*/*.h) $(FLASH)/flashstream.h $(FLASH)/../regs.h

objects = $(patsubst $(BQCTL)/%.c,$(O)/obj/%.o,$(wildcard $(1:%=$(BQCTL)/%.c)))
# The tests link nothing that reads sysfs, which shows that image/ and care/ do not need it.
PURE = $(call objects,image/* care/* lib/files lib/json lib/message lib/units) \
	$(O)/flashstream.o $(O)/flashcheck.o

all: $(O)/bqctl $(patsubst %.c,$(O)/%,$(wildcard *_test.c))

$(O)/bqctl: $(sort $(PURE) $(call objects,* */*))
	$(CC) $(CFLAGS) -o $@ $^

$(O)/%_test: $(O)/%_test.o $(O)/unit.o $(PURE)
	$(CC) $(CFLAGS) -o $@ $^

$(O)/obj/%.o: $(BQCTL)/%.c $(HEADERS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(CPPFLAGS) -c -o $@ $<

$(O)/%.o: $(FLASH)/%.c $(HEADERS)
	$(CC) $(CFLAGS) $(CPPFLAGS) -c -o $@ $<

$(O)/%.o: %.c $(HEADERS)
	$(CC) $(CFLAGS) $(CPPFLAGS) -c -o $@ $<

.SECONDARY:
