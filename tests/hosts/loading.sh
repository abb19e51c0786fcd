#!/bin/sh
# The libraries in a host that loads them at run time, or has another OpenMP runtime.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck disable=SC2046,SC2086 # compilers and their flags are lists of words

# shellcheck source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"

libraries=$top_builddir/.libs
if [ ! -f "$libraries/libnfft3.so" ]; then
  check_unless 'no shared ELF libraries' 'loading at run time'
  give_up
fi
export LD_LIBRARY_PATH="$libraries${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
export OMP_NUM_THREADS=2 OMP_WAIT_POLICY=active
no_openmp=$([ -n "$OPENMP_CFLAGS" ] || echo 'no OpenMP')

# build NAME FLAGS...
build() {
  $CC $CFLAGS -I"$top_srcdir/include" "$top_srcdir/tests/hosts/loader.c" -o "$@" $LDFLAGS \
    $(${PKG_CONFIG:-pkg-config} --cflags --libs fftw3) -ldl -pthread
}
check 'a host without OpenMP builds' build plain || give_up
check 'and one with it' build threaded $OPENMP_CFLAGS || give_up

# These are all in Intel's libiomp5 of 2020.0, which MATLAB and MKL load in front of the compiler's.
needs_only_old_openmp() {
  nm -D --undefined-only "$1" >needed && same "$(sed 's/.* //; s/@.*//' needed |
    grep -E '^(GOMP|omp|__kmpc)_' |
    grep -vxE 'GOMP_parallel|omp_(in_parallel|get_(thread_num|max_threads|num_procs))' |
    grep -vxE '__kmpc_(fork_call|global_thread_num|push_num_threads)')" ''
}

for library in "$libraries"/libnfft3*.so; do
  name=${library##*/}
  check "$name asks little of OpenMP" needs_only_old_openmp "$library"
  case $name in *_mpi.so) export ASAN_OPTIONS="${ASAN_OPTIONS-}:detect_leaks=0" ;; esac
  check 'it may be unloaded' ./plain unload "$library"
  check 'a child may load it after its parent used OpenMP' ./threaded fork "$library"
done

gateway=$top_builddir/matlab/toolbox/+nfft3/+internal/gateway.mex
check_unless "$([ -f "$gateway" ] || echo 'no Octave')" 'the mex file asks little of OpenMP' \
  needs_only_old_openmp "$gateway"

keeps_threads() {
  [ "$(./plain fork "$libraries/libnfft3.so")" -ge 2 ]
}
check_unless "$no_openmp" 'the child of a parent without OpenMP has threads' keeps_threads

finish
