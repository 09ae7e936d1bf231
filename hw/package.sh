#!/usr/bin/env bash
# Builds reliab_VERSION_ARCHITECTURE.deb in FOLDER. The program is compiled ahead of time, so it needs no .NET.
set -euo pipefail
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1
umask 022

architecture=${2:-arm64}
case $architecture in
  arm64) runtime=linux-arm64 tools=aarch64-linux-gnu packages="gcc-aarch64-linux-gnu libc6-dev-arm64-cross" ;;
  amd64) runtime=linux-x64 tools=x86_64-linux-gnu packages="gcc libc6-dev" ;;
  *) runtime= ;;
esac
if (($# < 1 || $# > 2)) || [[ $1 == -* || -z $runtime ]]; then
  echo "Usage: hw/package.sh FOLDER [arm64 | amd64]" >&2
  exit 2
fi
mkdir -p -- "$1"
out=$(cd -- "$1" && pwd)
cd "$(dirname "$0")/.."

# Debian often has clang only under a name with its version.
clang=$(command -v clang || compgen -c clang- | grep -E '^clang-[0-9]+$' | sort -V | tail -1 || true)
if [[ -z $clang ]] || ! command -v "$tools-gcc" >/dev/null || ! command -v dpkg-deb >/dev/null; then
  echo "This needs a linker for $architecture. On Debian or Ubuntu: sudo apt install clang $packages" >&2
  exit 2
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
project=src/ReliabOnboard.Cli
dotnet publish "$project" --runtime "$runtime" --artifacts-path "$work/build" --output "$work/program" \
  -p:PublishAot=true -p:PositionIndependentExecutable=true -p:CppCompilerAndLinker="$clang" -p:ObjCopyName="$tools-objcopy" >&2

root=$work/root
install -D -t "$root/usr/lib/reliab" "$work/program/reliab"
install -m 644 -t "$root/usr/lib/reliab" "$work"/program/*.so
install -d "$root/etc/reliab" "$root/usr/bin" "$root/usr/lib/modules-load.d"
ln -s ../lib/reliab/reliab "$root/usr/bin/reliab"
echo i2c-dev >"$root/usr/lib/modules-load.d/reliab.conf"
install -D -m 644 config/raspberry-pi.yaml "$root/usr/share/reliab/reliab.yaml"
install -D -m 644 -t "$root/lib/systemd/system" hw/reliab.service
install -D -m 644 hw/debian/sysusers.conf "$root/usr/lib/sysusers.d/reliab.conf"
install -D -m 644 -t "$root/usr/share/reliab" hw/config.txt config/models/flight.yaml config/schemas/{aircraft,model}.schema.json
sed -i '1s|=.*schemas/|=/usr/share/reliab/|' "$root"/usr/share/reliab/*.yaml
install -D -m 644 LICENSE "$root/usr/share/doc/reliab/copyright"

version=$(dotnet msbuild "$project" -getProperty:Version)
size=$(du -sk "$root" | cut -f1)
glibc=$("$tools-objdump" -T "$root"/usr/lib/reliab/* | grep -oP 'GLIBC_\K[0-9.]+' | sort -V | tail -1)
install -D -t "$root/DEBIAN" hw/debian/{postinst,prerm,postrm}
sed "s/@VERSION@/$version/; s/@SIZE@/$size/; s/@GLIBC@/$glibc/; s/@ARCHITECTURE@/$architecture/" \
  hw/debian/control >"$root/DEBIAN/control"

package=$out/reliab_${version}_$architecture.deb
dpkg-deb --root-owner-group -Zxz --build "$root" "$package" >&2
echo "$package"
