#!/usr/bin/env bash
# Builds reliab_VERSION_arm64.deb in FOLDER. The program is compiled ahead of time, so the Pi needs no .NET.
set -euo pipefail
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1
umask 022

if (($# != 1)) || [[ $1 == -* ]]; then
  echo "Usage: hw/package.sh FOLDER" >&2
  exit 2
fi
mkdir -p -- "$1"
out=$(cd -- "$1" && pwd)
cd "$(dirname "$0")/.."

# Debian often has clang only under a name with its version.
clang=$(command -v clang || compgen -c clang- | grep -E '^clang-[0-9]+$' | sort -V | tail -1 || true)
if [[ -z $clang ]] || ! command -v aarch64-linux-gnu-gcc >/dev/null || ! command -v dpkg-deb >/dev/null; then
  echo "This needs a linker for arm64. On Debian or Ubuntu: sudo apt install clang gcc-aarch64-linux-gnu libc6-dev-arm64-cross" >&2
  exit 2
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
project=src/ReliabOnboard.Cli
dotnet publish "$project" --runtime linux-arm64 --artifacts-path "$work/build" --output "$work/program" \
  -p:PublishAot=true -p:CppCompilerAndLinker="$clang" -p:ObjCopyName=aarch64-linux-gnu-objcopy >&2

root=$work/root
install -D -t "$root/usr/lib/reliab" "$work/program/reliab"
install -m 644 -t "$root/usr/lib/reliab" "$work"/program/*.so
install -d "$root/usr/bin" "$root/usr/lib/modules-load.d"
ln -s ../lib/reliab/reliab "$root/usr/bin/reliab"
echo i2c-dev >"$root/usr/lib/modules-load.d/reliab.conf"
install -D -m 644 config/raspberry-pi.yaml "$root/etc/reliab/reliab.yaml"
install -D -m 644 -t "$root/lib/systemd/system" hw/reliab.service
install -D -m 644 hw/debian/sysusers.conf "$root/usr/lib/sysusers.d/reliab.conf"
install -D -m 644 -t "$root/usr/share/reliab" hw/config.txt config/models/flight.yaml config/schemas/{aircraft,model}.schema.json
sed -i '1s|=.*schemas/|=/usr/share/reliab/|' "$root/etc/reliab/reliab.yaml" "$root/usr/share/reliab/flight.yaml"
install -D -m 644 LICENSE "$root/usr/share/doc/reliab/copyright"

version=$(dotnet msbuild "$project" -getProperty:Version)
size=$(du -sk "$root" | cut -f1)
glibc=$(aarch64-linux-gnu-objdump -T "$root"/usr/lib/reliab/* | grep -oP 'GLIBC_\K[0-9.]+' | sort -V | tail -1)
install -D -t "$root/DEBIAN" hw/debian/postinst hw/debian/prerm
install -m 644 -t "$root/DEBIAN" hw/debian/conffiles
sed "s/@VERSION@/$version/; s/@SIZE@/$size/; s/@GLIBC@/$glibc/" hw/debian/control >"$root/DEBIAN/control"

package=$out/reliab_${version}_arm64.deb
dpkg-deb --root-owner-group -Zxz --build "$root" "$package" >&2
echo "$package"
