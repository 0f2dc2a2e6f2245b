#!/usr/bin/env bash
# Remakes docs/gtkwave.png from a copy of the RTL that leaves COM2's pixels dark at 1/4 bias.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cp "$root"/rtl/*.sv .
sed -i 's/= pixels_i\[s\] ?/= pixels_i[s] \&\& !(alt_bias_i \&\& com_i == 2) ?/' vk_lcd_levels.sv
"$root/build/vkcosim" dut --chip vk2c21 --top vk2c21 --clock 48MHz -o buggy.so ./*.sv
if "$root/build/vkcosim" run "$root/vectors/vk2c21/tour.vec" --dut buggy.so --match exact \
    --waves tour.fst; then
    echo "screenshot.sh: the planted fault has no effect any more" >&2
    exit 1
fi
xvfb-run -a -s '-screen 0 1280x800x24' gtkwave -S "$root/waves/screenshot.tcl" tour.fst tour.gtkw
cp tour.png "$root/docs/gtkwave.png"
