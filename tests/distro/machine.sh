# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The virtual machine, whose files are in $VM. One QEMU serves a whole run: it saves the
# booted guest once, and every test starts from that.
#
# QEMU's pipes read from a FIFO, "<name>.in", and write to a plain file, "<name>.out".

# An emulated time stamp counter does not go back with a snapshot, so the kernel must not use it.
KERNEL_OPTIONS='root=/dev/vda rw console=ttyS0 loglevel=7 no_console_suspend mitigations=off
systemd.show_status=0 tsc=unstable no_timer_check cryptomgr.notests
modprobe.blacklist=kvm_intel,kvm_amd,ata_piix,ata_generic,floppy,psmouse,pcspkr,parport_pc'

# within_s SECONDS COMMAND...: repeat the command until it succeeds.
within_s() {
	_end=$(($(date +%s) + $1))
	shift
	until "$@"; do
		[ "$(date +%s)" -lt $_end ] && machine_is_there || return 1
		sleep 0.1
	done
}

machine_is_there() {
	[ -s "$VM/pid" ] && kill -0 "$(cat "$VM/pid" 2>/dev/null)" 2>/dev/null
}

# has_more FILE REGEX COUNT: more lines than that match.
has_more() {
	[ "$(grep -ac -- "$2" "$1")" -gt "$3" ]
}

# monitor COMMAND: give QEMU a command, and print its answer.
monitor() {
	_prompts=$(grep -ac '^(qemu)' "$VM/monitor.out")
	echo "$*" 1<>"$VM/monitor.in"
	within_s 120 has_more "$VM/monitor.out" '^(qemu)' "$_prompts" || return
	awk -v n="$_prompts" '/^\(qemu\)/ { seen++; next } seen == n' "$VM/monitor.out" | tr -d '\r'
}

# machine_is running|suspended|shutdown
machine_is() {
	monitor info status | grep -q "$1"
}

# boots: how often the guest has come up so far.
boots() {
	grep -ac '^ready' "$VM/agent.out" || true
}

# await_boot COUNT: wait for the boot that follows so many.
await_boot() {
	within_s 600 has_more "$VM/agent.out" '^ready' "$1"
}

# guest COMMAND: run a shell command as root. This prints its output and has its status.
guest() {
	_number=$(date +%s%N)
	echo "$_number $(printf '%s' "$1" | base64 -w 0)" 1<>"$VM/agent.in"
	within_s 180 grep -aq "$_number .* \.$" "$VM/agent.out" ||
		{ echo "The guest does not answer." && return 124; }
	_answer=$(grep -ao "$_number .*" "$VM/agent.out")
	echo "$_answer" | cut -d ' ' -f 3 | base64 -d
	return "$(echo "$_answer" | cut -d ' ' -f 2)"
}

# launch ACCELERATOR: on the machine "q35", only the first sleep works.
launch() (
	cd "$VM" || exit
	rm -f ./*.in ./*.out outside pid
	mkfifo agent.in monitor.in
	touch agent.out monitor.out
	TMPDIR=$VM qemu-system-x86_64 -machine pc -accel "$1" -m 512 -rtc clock=vm \
		-nodefaults -display none -no-shutdown -daemonize -pidfile pid \
		-kernel "$WORK"/root/boot/vmlinuz-* -initrd "$WORK"/root/boot/initrd.img-* \
		-append "$(echo "$KERNEL_OPTIONS" | xargs)" \
		-drive "file=$WORK/disk,format=raw,if=virtio,snapshot=on" \
		-drive "file=$WORK/swap,format=raw,if=virtio,snapshot=on" \
		-serial file:console.out -serial pipe:agent -monitor pipe:monitor \
		-object memory-backend-file,id=outside,mem-path=outside,size=4K,share=on \
		-device ivshmem-plain,memdev=outside,master=on >qemu.log 2>&1 9>&-
)

machine_stop() {
	! machine_is_there || kill "$(cat "$VM/pid")"
}

# Under another hypervisor, KVM may open and still not run a guest. So the kernel has to speak.
kvm_works() {
	launch kvm && within_s 8 grep -aq 'Linux version' "$VM/console.out" && return
	machine_stop
	within_s 10 false
	return 1
}

machine_start() {
	if [ "${ACCEL:-kvm}" = kvm ] && kvm_works; then
		echo "# QEMU uses KVM"
	else
		launch tcg || die "QEMU does not start: $(cat "$VM/qemu.log")"
		echo "# QEMU emulates the processor"
	fi
	await_boot 0 || die "the guest does not boot: $(tail -n 30 "$VM/console.out")"
	[ -z "$(monitor savevm booted)" ] || die "cannot save the guest; see $VM/monitor.out"
}

# A guest that sleeps or is off has to be woken or reset before it can be replaced.
machine_restore() {
	! machine_is suspended || monitor system_wakeup >/dev/null
	monitor stop >/dev/null
	monitor system_reset >/dev/null
	[ -z "$(monitor loadvm booted)$(monitor cont)" ] && machine_is running
}
