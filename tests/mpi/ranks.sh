#!/bin/sh
# Runs the tests of the MPI libraries, and their example, on several numbers of ranks.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"
# shellcheck source=tests/mpi/launch.sh
. "$top_srcdir/tests/mpi/launch.sh"

if [ -z "$MPI_FOUND" ] || [ -z "$MPIRUN" ]; then
  check_unless 'no MPI' 'the MPI libraries'
  give_up
fi

programs=$top_builddir/tests/mpi
for ranks in 1 2 3 4 7; do
  check "double on $ranks ranks" on_ranks $ranks "$programs/double"
  check "float on $ranks ranks" on_ranks $ranks "$programs/float"
done
check 'messages are split, and rows go in many rounds' on_ranks 3 "$programs/in_pieces"

reconstructs() {
  on_ranks 3 "$top_builddir/examples/mpi/reconstruct" 20 >printed || return 1
  cat printed
  awk '/relative error/ { error = $NF } END { exit !(error > 0 && error < 0.02) }' printed
}
check 'examples/mpi/reconstruct' reconstructs

finish
