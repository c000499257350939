# SPDX-License-Identifier: GPL-2.0-only
# bqctl needs a C library and nothing else. O is where it is built.

CC = $(CROSS_COMPILE)gcc
CFLAGS ?= -O2 -g
O ?= .
PREFIX ?= /usr/local

FLASH = ../../drivers/bq275xx/flash
SOURCES = $(wildcard *.c */*.c) $(FLASH)/flashstream.c $(FLASH)/flashcheck.c
HEADERS = $(wildcard *.h */*.h) $(FLASH)/flashstream.h $(FLASH)/../regs.h \
	../../drivers/hdq_uart/hdq_tty.h
# Every commit of main is a release, so a checkout adds its commit to the package's version.
COMMIT := $(if $(wildcard ../../.git),$(shell git rev-parse --short HEAD 2>/dev/null))
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../../dkms.conf)$(COMMIT:%=+%)
BUILD = $(CC) -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -I. -DVERSION=\"$(VERSION)\" \
	$(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(if $(filter 1 y,$(STATIC)),-static)

$(O)/bqctl: $(SOURCES) $(HEADERS) $(O)/.bqctl.cmd
	$(BUILD) -o $@ $(SOURCES)

# Changes with the command line, so that another compiler builds it again.
$(O)/.bqctl.cmd: FORCE
	@mkdir -p $(O)
	@echo '$(BUILD)' | cmp -s - $@ || echo '$(BUILD)' >$@

install: $(O)/bqctl
	install -D $(O)/bqctl $(DESTDIR)$(PREFIX)/sbin/bqctl
	install -D -m 644 bqctl.8 $(DESTDIR)$(PREFIX)/share/man/man8/bqctl.8
	install -D -m 644 bqctl.bash $(DESTDIR)$(PREFIX)/share/bash-completion/completions/bqctl
	install -D -m 644 ../bq-watch.service $(DESTDIR)$(PREFIX)/lib/systemd/system/bq-watch.service
	install -D -m 644 ../bq-watch.preset \
		$(DESTDIR)$(PREFIX)/lib/systemd/system-preset/50-bq-watch.preset
	install -D ../bq-watch.init $(DESTDIR)$(PREFIX)/share/bq-power/bq-watch.init

.PHONY: install FORCE
