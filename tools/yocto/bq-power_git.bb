# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "Drivers for TI bq chargers and fuel gauges"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"

SRC_URI = "git://git.example.org/bq-power.git;protocol=https;branch=main"
SRCREV = "<commit>"
# Leave this line out from Yocto 5.3 on.
S = "${WORKDIR}/git"

inherit module systemd

# The module class builds with the kernel's flags, so bqctl is given those of user space.
do_compile:append() {
    oe_runmake CC="${CC}" CPPFLAGS="${CPPFLAGS}" CFLAGS="${CFLAGS}" LDFLAGS="${LDFLAGS}" tools
}

do_install:append() {
    install -D -m 755 ${B}/out/bqctl ${D}${sbindir}/bqctl
    install -D -m 644 ${S}/tools/bqctl/bqctl.8 ${D}${mandir}/man8/bqctl.8
    install -D -m 644 ${S}/tools/bqctl/bqctl.bash ${D}${datadir}/bash-completion/completions/bqctl
    install -D -m 644 ${S}/tools/bq-watch.service ${D}${systemd_system_unitdir}/bq-watch.service
    install -D -m 755 ${S}/tools/bq-watch.init ${D}${datadir}/bq-power/bq-watch.init
    install -D -m 755 ${S}/tools/bq-check ${D}${bindir}/bq-check
    install -D -m 755 ${S}/tools/bq-take-over ${D}${sbindir}/bq-take-over
    install -D -m 644 ${S}/drivers/modprobe.conf ${D}${sysconfdir}/modprobe.d/bq-power.conf
    install -D -m 644 ${S}/tools/90-bq-power.rules \
        ${D}${nonarch_base_libdir}/udev/rules.d/90-bq-power.rules
}
FILES:${PN} += "${sysconfdir}/modprobe.d/bq-power.conf"
FILES:${PN} += "${nonarch_base_libdir}/udev/rules.d/90-bq-power.rules"
FILES:${PN} += "${bindir}/bq-check ${sbindir}/bq-take-over"

PACKAGES =+ "bqctl"
FILES:bqctl = "${sbindir}/bqctl ${datadir}/bash-completion ${datadir}/bq-power"
SYSTEMD_PACKAGES = "bqctl"
SYSTEMD_SERVICE:bqctl = "bq-watch.service"
SYSTEMD_AUTO_ENABLE:bqctl = "disable"
RRECOMMENDS:${PN} += "bqctl"
