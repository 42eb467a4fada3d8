#!/bin/sh
# Repeats the measurement of design.v, and prints its figures. Results are left in this folder.
set -eu
CDPATH='' cd -- "$(dirname -- "$0")"
# ABC fails on a temporary folder with a space in its path.
export TMPDIR=.
rm -f <%results%>

yosys -q -s fsmith.ys
sed -n '/^===/,$p' area.txt
