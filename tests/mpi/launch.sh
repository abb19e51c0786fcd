# Starts MPI programs on this machine alone: through shared memory, and on no network but loopback.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck shell=sh

# These are Open MPI's. Other implementations ignore them.
export OMPI_MCA_plm=isolated OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo
export OMPI_MCA_btl_vader_single_copy_mechanism=none # containers forbid it
export OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_hwloc_base_binding_policy=none
export OMPI_MCA_mpi_yield_when_idle=1 OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
# A hang is a failure.
export MPIEXEC_TIMEOUT=600

# on_ranks COUNT PROGRAM ARGUMENT...: MPI never frees some of its memory, so the tests count our own.
on_ranks() {
  ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_leaks=0 "${MPIRUN:?}" -n "$@" </dev/null
}
