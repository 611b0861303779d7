#!/usr/bin/env bash
# Runs the tests on ARM64 Linux under QEMU and on Windows under Wine. Then each of those and this machine writes some
# studies, and every platform verifies them all. It needs Debian 12 on x86-64, and installs the rest itself.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
work=$(realpath -m "${CARGO_TARGET_DIR:-target}")/platforms
arm=aarch64-unknown-linux-gnu
windows=x86_64-pc-windows-gnu
mkdir -p "$work"/{native,arm,temp}

apt=(env DEBIAN_FRONTEND=noninteractive apt-get)
[ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
"${apt[@]}" update -qq
"${apt[@]}" install -qq --yes --no-install-recommends rustc-web cargo-web rust-web-src qemu-user \
    gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-mingw-w64-x86-64 wine wine64

# Debian's Rust comes with the source of the standard library, from which it can build for any target.
cross() {
    PATH=/usr/bin:/bin RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=$work \
        /usr/bin/cargo test --release --locked --no-fail-fast -Zbuild-std --target "$1"
}

echo "== ARM64, under QEMU"
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"
# A test cannot start an ARM64 program itself, so it is given a wrapper.
printf '#!/bin/sh\nexec %s "%s" "$@"\n' "$CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER" \
    "$work/$arm/release/erf-audit" >"$work/arm/erf-audit"
chmod +x "$work/arm/erf-audit"
ERF_AUDIT_BINARY=$work/arm/erf-audit cross $arm

echo "== Windows, under Wine"
export WINEPREFIX=$work/wine WINEDEBUG=-all CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine
# The tests' paths have no drive letter, so their temporary folders must be on the project's drive.
wine reg add 'HKCU\Environment' /v TMP /d "Z:$work/temp" /f
wineserver --wait
# Rust's standard library needs one function from a DLL that Wine 8 lacks.
x86_64-w64-mingw32-gcc -shared -x c - -ladvapi32 -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" <<'C'
unsigned char SystemFunction036(void *buffer, unsigned long length);
__declspec(dllexport) int ProcessPrng(void *buffer, unsigned long long length) {
    return SystemFunction036(buffer, length);
}
C
cross $windows

echo "== Each platform verifies the folders of all three"
cargo build --release --locked
on() {
    case $1 in
    native) "$work/../release/erf-audit" "${@:2}" ;;
    arm) "$work/arm/erf-audit" "${@:2}" ;;
    windows) wine "$work/$windows/release/erf-audit.exe" "${@:2}" ;;
    esac
}
cd "$work"
rm -rf folders
for writer in native arm windows; do
    on $writer --quiet --formats png,svg,pdf --out folders/$writer-paper
    on $writer --quiet --terms 1:100 --range -3:7 --points 5001 --width 89mm --out folders/$writer-deep
    on $writer --quiet --config "$root/config/convergence.toml" --editable-text --out folders/$writer-convergence
done
for reader in native arm windows; do
    for folder in folders/*; do
        printf '%s: ' $reader
        on $reader verify --strict "$folder" | tail -n 1
    done
done
