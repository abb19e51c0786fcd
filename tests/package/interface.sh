# A part of install.sh: the libraries and headers have exactly the interface of interface.txt.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck shell=sh disable=SC2086,SC2154 # install.sh sets the variables

listed=$top_srcdir/tests/package/interface.txt

describe_interface() {
  {
    echo '#include "headers.h"'
    exports "$libdir"/*.so | sort -u | sed 's/.*/typedef __typeof__(&) symbol_&;/'
  } >interface.c
  $CC $includes -g -fno-eliminate-unused-debug-types -shared -fPIC interface.c -o interface.so || return
  # MPI's handles differ between implementations.
  readelf --debug-dump=info interface.so | awk -f "$top_srcdir/tests/package/interface.awk" |
    sed '/_mpi_create/s/plan, [^,]*,/plan, MPI_Comm,/'
  $CC $includes -E -dD headers.h | awk -v ours="\"$includedir/" '/^# [0-9]/ { keep = index($0, ours) }
    keep && $1 == "#define" && $2 !~ /^NFFT3_/ && $2 !~ /_H$/ && !/\/\*|;/ { $1 = "macro"; print }'
}

keeps_its_interface() {
  describe_interface >described || return
  LC_ALL=C sort -u described >"$top_builddir/interface.txt"
  if [ -n "$MPI_FOUND" ]; then cat "$listed"; else grep -v _mpi_ "$listed"; fi | built_only |
    diff - "$top_builddir/interface.txt" && return
  echo 'A line with < breaks programs. If all have >, copy interface.txt from the build folder.'
  return 1
}

no_list=$no_shared
$CC -dM -E empty.c | grep -q '__SIZEOF_LONG__ 8' && $CC -dM -E empty.c | grep -q '__SIZEOF_LONG_DOUBLE__ 16' ||
  no_list='the list is for 64-bit systems'
check_unless "$no_list" 'symbols, layouts and constants are as listed' keeps_its_interface
