#!/usr/bin/env bash
# Makes Debian 12, 13 and testing with debootstrap, and follows the report's "How to check" in each, on a copy of
# output/. Run it as root on Debian 12, whose binaries also run on the later two. It installs the rest itself.
# An argument, if there is one, is the mirror for debootstrap. The systems stay in target/debians for the next run.
set -euo pipefail
cd "$(dirname "$0")/.."
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")
mirror=${1:-}
export DEBIAN_FRONTEND=noninteractive LC_ALL=C.UTF-8

command -v debootstrap >/dev/null || { apt-get update -qq && apt-get install -qq --yes debootstrap; }
cargo build --release --locked

# Runs a command in the system at $root, with none of this machine's programs on its path.
inside() { PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin chroot "$root" "$@"; }

# Makes a suite's system unless it is there already, and installs the packages that follow.
make_system() {
    local suite=$1
    shift
    root=$target/debians/$suite
    if [ ! -e "$root/complete" ]; then
        rm -rf "$root"
        mkdir -p "$root"
        # Debian 12's debootstrap has no script for later suites than 13, and the one for sid serves for all.
        debootstrap --variant=minbase "$suite" "$root" "$mirror" sid >"$root.log"
        touch "$root/complete"
    fi
    # Its apt uses the argument's mirror, or debootstrap's default. That may be a snapshot whose index has expired, so
    # it takes over this machine's setting on whether to accept one.
    apt-config dump Acquire::Check-Valid-Until >"$root/etc/apt/apt.conf.d/90from-host"
    inside apt-get update -qq
    inside apt-get install -qq --yes --no-install-recommends python3 "$@" >>"$root.log"
}

# The arguments go to follow_report.py.
follow_report() {
    printf '\n== %s\n' "$(grep PRETTY_NAME "$root/etc/os-release")"
    inside coqc --version
    rm -rf "$root/results"
    cp -r output "$root/results"
    cp "$target/release/erf-audit" tests/follow_report.py "$root/usr/local/bin"
    inside python3 /usr/local/bin/follow_report.py /results "$@"
}

make_system bookworm coq libcoq-coquelicot
follow_report
make_system trixie coq libcoq-coquelicot
follow_report
make_system forky coq libcoq-stdlib
follow_report --without-coquelicot
