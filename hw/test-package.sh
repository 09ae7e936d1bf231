#!/usr/bin/env bash
# Installs, upgrades, removes and purges a package for this computer's architecture, under a real systemd. All of it happens in
# a Debian root that is made for the purpose and deleted afterwards, with no network but its own loopback.
set -euo pipefail

if (($# < 1 || $# > 2)) || [[ ! -f $1 ]] || ((EUID != 0)); then
  echo "Usage, as root: hw/test-package.sh PACKAGE.deb [ROOT.tar]" >&2
  echo "It needs systemd-container, and mmdebstrap unless ROOT.tar is a Debian root with systemd, dbus and libssl3." >&2
  exit 2
fi
repository=$(cd "$(dirname "$0")/.." && pwd)
stored=$repository/tests/stored/0.2.0
work=$(mktemp -d)
root=$work/root
group=$(findmnt --noheadings --first-only --types cgroup2 --output TARGET)/reliab-test-$$
container=
stop() {
  if [[ -n $container ]]; then
    kill -KILL "$container"
    wait "$container" || true
  fi
  [[ ! -d $group ]] || find "$group" -depth -type d -delete
  rm -rf --one-file-system "$work"
}
trap stop EXIT

mkdir "$root"
if (($# == 2)); then
  tar -xf "$2" -C "$root"
else
  mmdebstrap --quiet --variant=essential --include=systemd,dbus,libssl3 bookworm "$root"
fi
install -D -m 644 "$1" "$root/test/new.deb"
install -t "$root/test" "$repository/hw/package-checks.sh"
cp -r "$stored" "$root/test/stored"

# Release 0.2.0 was built only for arm64. This is its configuration, unit and scripts, around today's program.
old=$work/old
dpkg-deb --raw-extract "$1" "$old"
rm "$old/DEBIAN/postrm" "$old/usr/share/reliab/reliab.yaml"
sed -i 's/^Version: .*/Version: 0.2.0~/' "$old/DEBIAN/control"
install -t "$old/DEBIAN" "$stored"/package/{postinst,prerm}
install -m 644 -t "$old/DEBIAN" "$stored/package/conffiles"
install -D -m 644 -t "$old/etc/reliab" "$stored/package/reliab.yaml"
install -m 644 -t "$old/lib/systemd/system" "$stored/package/reliab.service"
install -m 644 "$stored/package/sysusers.conf" "$old/usr/lib/sysusers.d/reliab.conf"
dpkg-deb --root-owner-group -Znone --build "$old" "$root/test/old.deb" >/dev/null

# The checks run as the container's one job, and it powers off when they end.
cat >"$root/etc/systemd/system/checks.service" <<'UNIT'
[Unit]
Wants=dbus.socket
After=basic.target
SuccessAction=poweroff
FailureAction=poweroff

[Service]
ExecStart=/test/package-checks.sh
StandardOutput=truncate:/test/output
UNIT

# With a control group and a /run of its own, so that it needs no systemd outside, and leaves nothing there.
mkdir "$group"
(
  echo $BASHPID >"$group/cgroup.procs"
  exec unshare --mount --cgroup --pid --kill-child --mount-proc \
    sh -ec 'mount -t cgroup2 none /sys/fs/cgroup; mount -t tmpfs none /run; exec "$@"' sh \
    timeout 600 systemd-nspawn --quiet --directory "$root" --private-network --register=no --keep-unit --link-journal=no \
    --system-call-filter='adjtimex clock_adjtime' --console=passive /lib/systemd/systemd --unit=checks.service
) >"$work/console" 2>&1 &
container=$!
wait "$container" || true
container=
cat "$root/test/output" || cat "$work/console"
[[ -e $root/test/passed ]]
