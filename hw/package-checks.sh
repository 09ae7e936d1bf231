#!/usr/bin/env bash
# Run by test-package.sh inside its throwaway root, and nowhere else.
set -euo pipefail
cd /test
[[ -e new.deb && -e old.deb ]]
config=/etc/reliab/reliab.yaml
state=/var/lib/reliab

# Waits for the command to succeed, since the service works in its own time.
expect() {
  local what=$1
  shift
  for _ in {1..300}; do
    if "$@" &>/dev/null; then
      echo "ok: $what"
      return
    fi
    sleep 0.2
  done
  echo "FAILED: $what"
  journalctl --no-pager --unit reliab | tail -30
  exit 1
}
not() { ! "$@"; }
property() { systemctl show --value --property "$1" reliab; }
has() { [[ $(property "$1") == "$2" ]]; }
runs_anew() { has ActiveState active && ! has MainPID "$1"; }
says() { journalctl --unit reliab | grep -F "$1"; }
records_in() { compgen -G "$1/*.mcap"; }
as_the_service() { nsenter --target "$(property MainPID)" --mount "$@"; }

echo "A first install"
dpkg --install new.deb >/dev/null
expect "leaves the service off" has UnitFileState disabled
expect "gives the recommended configuration" cmp $config /usr/share/reliab/reliab.yaml
expect "puts the user in the devices' groups" test "$(id -nG reliab | tr ' ' '\n' | grep -cxE 'dialout|i2c|spi|gpio')" = 4
systemctl enable --quiet --now reliab
expect "starts with no sensor there, and records" records_in $state/recordings
expect "has no capabilities" grep -Px 'CapEff:\t0+' "/proc/$(property MainPID)/status"
expect "has its system calls filtered" grep -Px 'Seccomp:\t2' "/proc/$(property MainPID)/status"
expect "sees its own configuration read-only" not as_the_service test -w $config
expect "sees its state folder writable" as_the_service test -w $state
process=$(property MainPID)
sleep 7
expect "feeds the watchdog" has MainPID "$process"
kill -STOP "$process"
expect "is restarted when it hangs" runs_anew "$process"

install -d -o reliab /media/stick
echo 'recorder: {folder: /media/stick/flights}' >>$config
systemctl restart reliab
expect "records on a stick" records_in /media/stick/flights

# The program takes a refusal for a clock that nobody has set, so the same call is made in its place, under its unit.
cat >ask-clock <<'PERL'
#!/usr/bin/perl
my %clock_adjtime = ("amd64\n" => 305, "arm64\n" => 266);
my $change_nothing = "\0" x 512;
exit(syscall($clock_adjtime{`dpkg --print-architecture`}, 0, $change_nothing) < 0);
PERL
chmod +x ask-clock
printf '[Service]\nExecStartPre=/test/ask-clock\n' | install -D -m 644 /dev/stdin /run/systemd/system/reliab.service.d/ask.conf
systemctl daemon-reload
expect "may ask whether the clock is synchronised" systemctl restart reliab
rm -r /run/systemd/system/reliab.service.d
systemctl daemon-reload

echo "Removal and purge"
dpkg --remove reliab >/dev/null
expect "removal stops the service" has ActiveState inactive
expect "and takes the program" test ! -e /usr/lib/reliab
expect "and keeps the configuration" grep stick $config
dpkg --purge reliab >/dev/null
expect "purge takes the configuration" test ! -e /etc/reliab
expect "and keeps the recordings" records_in $state/recordings
rm -r $state

echo "An upgrade from 0.2.0, with its configuration as it was shipped"
dpkg --install old.deb >/dev/null
dpkg --install new.deb >/dev/null
expect "keeps the old wiring" cmp $config stored/package/reliab.yaml
dpkg --purge reliab >/dev/null
expect "and is purged whole" test ! -e /etc/reliab -a ! -e $state

echo "An upgrade from 0.2.0 while it runs, with a changed configuration and a stored outbox"
dpkg --install old.deb >/dev/null
printf 'vehicle: scout\nmqtt: {url: "mqtt://127.0.0.1:1883"}\n' >>$config
cp $config changed.yaml
install -o reliab -m 644 -t $state stored/{outbox-scout.jsonl,calibration.yaml}
systemctl enable --quiet --now reliab
process=$(property MainPID)
dpkg --install new.deb >/dev/null </dev/null
expect "asks nothing, and keeps the configuration" cmp $config changed.yaml
expect "keeps the calibration" cmp $state/calibration.yaml stored/calibration.yaml
expect "restarts the service" runs_anew "$process"
expect "under the new unit" test -n "$(property ReadWritePaths)"
expect "still enabled" has UnitFileState enabled
expect "keeps the event that was last in the outbox" grep -F '"seq":24,"boot_id":"81fbb53dad4678d5"' $state/outbox-scout.jsonl
expect "and is refused nothing by the unit" not says "not permitted"

touch passed
