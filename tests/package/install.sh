#!/bin/sh
# Uses what make check has installed into a scratch folder, as a user would.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck disable=SC2046,SC2086 # compilers and their flags are lists of words

# shellcheck source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"

stage=$scratch/stage
user=$top_srcdir/tests/package/user.c
classic=$top_srcdir/tests/package/classic_user.c
every_precision="-DWITH_FLOAT -DWITH_DOUBLE ${LONG_DOUBLE_FOUND:+-DWITH_LONG_DOUBLE}"
libraries="nfft3f nfft3 ${LONG_DOUBLE_FOUND:+nfft3l}"
: "${CXX:=c++}" "${PKG_CONFIG:=pkg-config}"

check 'make install' cp -RP "$top_builddir/tests/package/stage" "$stage" || give_up

folder_of() {
  dirname "$(find "$stage" -name "$1")"
}
libdir=$(folder_of libnfft3.la)
includedir=$(folder_of nfft3.h)

# The pkg-config files name the final folders; copies of them name the staged ones.
mkdir pkgconfig
for file in "$(folder_of nfft3.pc)"/*.pc; do
  sed "s|^\([a-z]*\)=/|\1=$stage/|" "$file" >"pkgconfig/${file##*/}"
done
export PKG_CONFIG_PATH="$scratch/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}"
export LD_LIBRARY_PATH="$libdir${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
includes="$($PKG_CONFIG --cflags $libraries) $MPI_CFLAGS"

# run COMPILER ARGUMENTS...: builds a program and runs it.
run() {
  "$@" $LDFLAGS -o program && ./program
}

no_shared='' no_static='' no_cxx=''
[ -f "$libdir/libnfft3.so" ] || no_shared='no shared ELF libraries'
echo 'int main(void) { return 0; }' >empty.c
run $CC $CFLAGS $OPENMP_CFLAGS -static empty.c $($PKG_CONFIG --static --libs fftw3 gsl) 2>errors ||
  no_static='this system or these flags cannot link statically'
[ -f "$libdir/libnfft3.a" ] || no_static='no static libraries'
$CXX -x c++ -c empty.c 2>errors || no_cxx='no C++ compiler'
static_only=
[ -z "$no_shared" ] || static_only=--static

soname_is_ours() {
  soname=$(objdump -p "$libdir/lib$1.so" | awk '$1 == "SONAME" { print $2 }')
  echo "the soname is $soname"
  [ "${soname#"lib$1.so."}" -ge 10 ] && [ -f "$libdir/$soname" ]
}

exports() {
  nm -D --defined-only "$@" | awk 'NF == 3 && $3 !~ /^_(init|fini|end|edata|_bss_start|_odr_asan.*)$|NFFT3_PRIVATE/ {
    print $3
  }'
}

echo '#define NFFT_PRECISION_DOUBLE' >headers.h
for header in "$includedir"/*.h; do
  echo "#include <${header##*/}>"
done >>headers.h
echo '#include <nfft3/fastsum.h>' >>headers.h

# The compiler refuses any name that no header declares.
exports_are_declared() {
  {
    echo '#include "headers.h"'
    echo 'void use(void) {'
    exports "$libdir/lib$1.so" | sed 's/.*/(void)\&&;/'
    echo '}'
  } >exports.c
  grep -q '&nfft' exports.c && $CC $includes -c exports.c
}

# The headers declare long double's calls in any case. This drops them where they are not built.
built_only() {
  if [ -n "$LONG_DOUBLE_FOUND" ]; then cat; else grep -vE '^(symbol )?[a-z]+l_'; fi
}

declarations_are_exported() {
  $CC $includes -E headers.h |
    awk -v ours="\"$includedir/" '/^# [0-9]/ { keep = index($0, ours) } keep && !/^(#|typedef)/' |
    grep -o '[A-Za-z_0-9]* *([^*]' | sed -n 's/^\([a-z][A-Za-z_0-9]*\).*/\1/p' | sort -u >declared
  exports "$libdir"/*.so | sort -u >exported
  grep -q nfft_create declared && same "$(comm -23 declared exported | built_only)" ''
}

for pair in nfft3f:FLOAT nfft3:DOUBLE nfft3l:LONG_DOUBLE; do
  name=${pair%:*} precision=-DWITH_${pair#*:}
  if [ $name = nfft3l ] && [ -z "$LONG_DOUBLE_FOUND" ]; then
    check 'nothing of long double is installed' same "$(find "$stage" -name '*nfft3l*')" ''
    check_unless 'built without long double' 'programs with libnfft3l'
    continue
  fi
  macro=$(echo "${pair#*:}" | sed s/FLOAT/SINGLE/)
  check "a program builds with pkg-config $name" \
    run $CC $CFLAGS $precision "$user" $($PKG_CONFIG $static_only --cflags --libs $name)
  check_unless "$no_shared" "a program links with -l$name alone" \
    run $CC $CFLAGS $precision $includes "$user" -L"$libdir" -l$name
  check_unless "$no_static" "a program links statically with pkg-config --static $name" \
    run $CC $CFLAGS -static $precision "$user" $($PKG_CONFIG --static --cflags --libs $name)
  for names in "-l${name}_threads" "-l${name}_omp" "-l${name}_threads -l$name"; do
    check_unless "$no_shared" "a classic program links with $names" \
      run $CC $CFLAGS -DNFFT_PRECISION_$macro $includes "$classic" -L"$libdir" $names
  done
  check_unless "$no_shared" "lib$name has a soname of 10 or more" soname_is_ours $name
  check_unless "$no_shared" "lib$name exports only what the headers declare" \
    exports_are_declared $name
done
check_unless "$no_shared" 'libnfft3_applications exports only what the headers declare' \
  exports_are_declared nfft3_applications
surface=$top_srcdir/examples/scattered/surface.c
check 'a program builds with pkg-config nfft3_applications' run $CC $CFLAGS "$surface" \
  $($PKG_CONFIG $static_only --cflags --libs nfft3_applications) -lm
check_unless "$no_static" 'and statically' run $CC $CFLAGS -static "$surface" \
  $($PKG_CONFIG --static --cflags --libs nfft3_applications)

# shellcheck source=tests/mpi/launch.sh
. "$top_srcdir/tests/mpi/launch.sh"
no_mpi=$no_shared
[ -n "$MPI_FOUND" ] && [ -n "$MPICC" ] && [ -n "$MPIRUN" ] || no_mpi='no MPI'
exports_only_mpi() {
  exports_are_declared "$1" && ! exports "$libdir/lib$1.so" | grep -v _mpi_
}
reconstructs() {
  $MPICC $CFLAGS "$top_srcdir/examples/mpi/reconstruct.c" $($PKG_CONFIG --cflags --libs nfft3_mpi) \
    $LDFLAGS -lm -o program && on_ranks 2 ./program 8
}
for name in nfft3f_mpi nfft3_mpi; do
  check_unless "$no_mpi" "lib$name exports only its own calls" exports_only_mpi $name
done
check_unless "$no_mpi" 'a program builds with mpicc and pkg-config nfft3_mpi' reconstructs

# Only libnfft3 may plan FFTs, so that there is one lock on FFTW's planner.
uses_the_one_engine() {
  nm -D --undefined-only "$libdir/lib$1.so" >needed &&
    grep -q '_make_plan.*@NFFT3_PRIVATE' needed && ! grep -E 'fftwf?_plan' needed
}
check_unless "$no_shared" 'libnfft3_applications calls the engine of libnfft3' \
  uses_the_one_engine nfft3_applications
for name in nfft3f_mpi nfft3_mpi; do
  check_unless "$no_mpi" "so does lib$name" uses_the_one_engine $name
done

check_unless "$no_shared" 'every declared function is exported' declarations_are_exported

no_omp=$no_shared
$CC empty.c -o program $($PKG_CONFIG --libs fftw3) -lfftw3_omp 2>errors || no_omp='no libfftw3_omp'
check_unless "$no_omp" 'a program with libfftw3_omp plans its own FFTs meanwhile' \
  run $CC $CFLAGS -pthread $includes "$top_srcdir/tests/package/omp_user.c" \
  -L"$libdir" -lnfft3_threads $($PKG_CONFIG --libs-only-L fftw3) -lfftw3_omp -lfftw3

check_unless "$no_static" 'a classic program links statically' \
  run $CC $CFLAGS -static -DNFFT_PRECISION_DOUBLE "$classic" \
  $($PKG_CONFIG --static --cflags --libs nfft3)
check_unless "$no_static" 'all precisions link statically into one program' \
  run $CC $CFLAGS -static $every_precision $includes "$user" \
  $($PKG_CONFIG --static --libs $libraries)

libs=$($PKG_CONFIG $static_only --libs $libraries)
strict="-Wall -Wextra -Wconversion -pedantic -Werror $every_precision $includes"
strict="$strict -DNFFT_PRECISION_DOUBLE"

# The C compiler links, since only its flags are known to suit the library.
run_as_cxx() {
  $CXX -x c++ -fno-exceptions "$@" -c -o user.o && run $CC $CFLAGS user.o $libs
}

for complex in -UWITH_COMPLEX_H -DWITH_COMPLEX_H; do
  [ $complex = -DWITH_COMPLEX_H ] && with=with || with=without
  for source in "$user" "$classic"; do
    for standard in c99 c11; do
      check "${source##*/} works as $standard $with complex.h" \
        run $CC $CFLAGS -std=$standard $strict $complex "$source" $libs
    done
    for standard in c++11 c++17; do
      check_unless "$no_cxx" "${source##*/} works as $standard $with complex.h" \
        run_as_cxx -std=$standard $strict $complex "$source"
    done
  done
done

check 'the headers compile as C89' $CC -std=c89 -pedantic -Wall -Werror -Wno-long-long $includes -xc -c headers.h -o headers.o

command=$(find "$stage" -name nfft3 -type f ! -path '*/completions/*')
no_command=
[ -f "$top_builddir/nfft3" ] || no_command='the command is not built'
check_unless "$no_command" 'the installed command runs' "$command" --help

toolbox=$(find "$stage" -type d -name matlab)
no_toolbox=
[ -f "$top_builddir/matlab/toolbox/+nfft3/+internal/gateway.mex" ] || no_toolbox='no Octave'
check_unless "$no_toolbox" 'one addpath finds the installed toolbox' \
  env -u LD_LIBRARY_PATH "$OCTAVE" --norc --no-history --eval "addpath('$toolbox');
    assert(nfft3.nfft(0.25, [0; 0; 1]), -1i, 1e-10); nfft_finalize(nfft_init_1d(4, 1))"

# shellcheck source=tests/package/interface.sh
. "$top_srcdir/tests/package/interface.sh"
# shellcheck source=tests/package/manual.sh
. "$top_srcdir/tests/package/manual.sh"

# f = exp(-2 pi i x) at 1/8.
blocks c "$top_srcdir/README.md" >readme.c
prints_the_root() {
  same "$("$@")" '0.707107 -0.707107i'
}
check "the README's program" prints_the_root \
  run $CC $CFLAGS -Wall -Werror readme.c $($PKG_CONFIG $static_only --cflags --libs nfft3)
# readme_with SED-SCRIPT
readme_with() {
  sed "$1" readme.c >changed.c &&
    $CC $CFLAGS changed.c $($PKG_CONFIG $static_only --cflags --libs nfft3) $LDFLAGS -o changed
}
tells_errors_from_warnings() {
  readme_with 's/{4}/{-4}/' && ! ./changed >printed 2>said && [ ! -s printed ] && grep -F 'N[0]' said &&
    readme_with 's/1e-9/1e-20/' && ./changed >printed 2>said && grep tolerance said &&
    prints_the_root cat printed
}
check 'which fails on an error, and not on a warning' tells_errors_from_warnings

with_cmake() {
  cmake -S "$top_srcdir/tests/package" -B "cmake$1" -Dnfft3_USE_STATIC_LIBS="$1" \
    -DCMAKE_PREFIX_PATH="${includedir%/*}" -DREADME_PROGRAM="$PWD/readme.c" \
    -DWITH_LONG_DOUBLE="$LONG_DOUBLE_FOUND" &&
    cmake --build "cmake$1" && "cmake$1/user" && "cmake$1/surface" && prints_the_root "cmake$1/readme"
}
no_cmake=$(command -v cmake >/dev/null || echo 'no CMake')
check_unless "$no_cmake" "CMake's find_package" with_cmake OFF
check_unless "${no_cmake:-$no_static}" 'and its static libraries' with_cmake ON

# Most Linux systems have /lib -> usr/lib, and CMake looks there when /bin is on the PATH.
through_a_link() {
  mkdir linked && ln -s "$libdir" linked/lib &&
    cmake -S "$top_srcdir/tests/package" -B linked/build -Dnfft3_DIR="$PWD/linked/lib/cmake/nfft3" \
      -DREADME_PROGRAM="$PWD/readme.c" -DWITH_LONG_DOUBLE="$LONG_DOUBLE_FOUND" &&
    cmake --build linked/build --target readme
}
check_unless "$no_cmake" 'and through a link to the folder of libraries' through_a_link

man_page_is_whole() {
  sed 's/\\-/-/g' "$(find "$stage" -name nfft3.1)" >page
  grep -x '.B --min-period A' page && grep -x '.SS "nfft3 sphere fit"' page &&
    grep "libnfft3 $("$command" --version | sed 's/.* //')" page
}
check_unless "$no_command" 'the man page has the commands, options and version' man_page_is_whole

# completes EXPECTED WORD...
completes() {
  # shellcheck disable=SC2016 # this is for bash
  same "$(shift && bash -c '. "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    _nfft3 "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[*]}"' \
    "$(folder_of completions)/completions/nfft3" "$command" "$@")" "$1"
}
completion() {
  completes 'sphere sum' s && completes 'eval fit' sphere '' && completes --degree sphere fit --de &&
    completes --output fit --o && completes 'hamming hann' iradon --filter h && completes '' fit ''
}
no_bash=$(command -v bash >/dev/null || echo 'no bash')
check_unless "${no_command:-$no_bash}" 'the completion for bash' completion

check 'CITATION.cff has the version' \
  grep -x "version: $($PKG_CONFIG --variable=package_version nfft3)" "$top_srcdir/CITATION.cff"
interface_version() {
  cat >version.c <<'END'
#include <nfft3.h>
int main(void) { unsigned v[3]; nfft_get_version(v, v + 1, v + 2); printf("%u.%u.%u", *v, v[1], v[2]); }
END
  $PKG_CONFIG 'nfft3 >= 3.3' &&
    same "$(run $CC $CFLAGS $includes version.c $libs)" "$($PKG_CONFIG --modversion nfft3)"
}
check "pkg-config has the version of NFFT 3's interface" interface_version

uninstalls() {
  $MAKE -C "$top_builddir" uninstall DESTDIR="$stage" && same "$(find "$stage" ! -type d)" ''
}
check 'make uninstall leaves no file' uninstalls

finish
