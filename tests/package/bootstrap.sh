#!/bin/sh
# Runs a copy of ./bootstrap on made-up systems, whose tools only record how they were called.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck disable=SC2016 # the tools' texts are expanded when they run

# shellcheck source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"

# tool NAME TEXT
tool() {
  printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
  chmod +x "bin/$1"
}

# Enters a Debian that has every package, as root, with a configured tree whose 3 tests pass.
new_system() {
  cd "$(mktemp -d "$scratch/system.XXXXXX")" && mkdir bin build || exit 1
  cp "$top_srcdir/bootstrap" .
  touch configure Makefile.in build/Makefile
  for name in cat dirname env grep mkdir rm sed; do
    ln -s "$(command -v $name)" bin/
  done
  for name in cc autoreconf automake libtoolize pkg-config mkoctfile mpicc; do
    tool $name true
  done
  tool id 'echo 0'
  tool dpkg-query false
  tool apt-get 'echo "ran apt-get $*"'
  tool ../build/nfft3 'echo "ran nfft3 $*"'
  tests_give 3 0 0 0
}

# tests_give PASS SKIP FAIL ERROR
tests_give() {
  tool make "case \$* in *' check '*)
    printf '# TOTAL: 9\n# PASS: $1\n# SKIP: $2\n# FAIL: $3\n# ERROR: $4\n' >test-suite.log
    exit $(($3 + $4))
  esac"
}

lacks() {
  tool pkg-config "case \$2 in $1) exit 1; esac"
}

# ends GOAL STATUS LAST-LINE
ends() {
  env -i PATH="$PWD/bin" /bin/sh ./bootstrap "$1" >log 2>&1
  status=$?
  cat log
  same "$status: $(tail -n 1 log)" "$2: $3"
}

installs_nothing() {
  new_system
  ends check 0 '3 passed, 0 failed' && ! grep apt-get log
}
check 'a complete system installs nothing' installs_nothing

announces() {
  new_system
  lacks 'gsl | cmocka'
  ends demo 0 'ran nfft3 demo' &&
    same "$(head -n 1 log)" 'bootstrap: installing with apt-get: libgsl-dev' &&
    grep -q '^ran apt-get .* install libgsl-dev$' log
}
check 'demo announces and installs only what it lacks' announces

uses_sudo() {
  new_system
  lacks cmocka
  tool id 'echo 1000'
  ends check 1 '0 passed, 1 failed' && grep -q 'As root, run: .* libcmocka-dev$' log || return 1
  tool sudo 'echo "ran sudo $*"'
  ends check 0 '3 passed, 0 failed' && grep -q '^ran sudo .* install libcmocka-dev$' log
}
check 'a user installs with sudo, or is told what to ask of root' uses_sudo

names_packages() {
  new_system
  rm bin/apt-get bin/dpkg-query bin/automake
  lacks '*fftw3f'
  ends demo 1 '  Homebrew: automake fftw' && grep -q 'Fedora: automake fftw-devel$' log
}
check 'another system gets the names of the packages' names_packages

needs_no_long_double() {
  new_system
  lacks '*fftw3l*'
  ends demo 0 'ran nfft3 demo' && ! grep apt-get log
}
check 'an FFTW without long double will do' needs_no_long_double

counts() {
  new_system
  tests_give 5 2 0 0
  ends check 0 '5 passed, 0 failed, 2 skipped' || return 1
  tests_give 5 0 1 2
  ends check 1 '5 passed, 3 failed' || return 1
  tests_give 0 0 0 0
  ends check 1 '0 passed, 1 failed'
}
check 'the last line and the exit status follow the tests' counts

build_dies() {
  new_system
  ends check 0 '3 passed, 0 failed' || return 1
  tool make 'case $* in *all) exit 2; esac'
  ends check 1 '0 passed, 1 failed'
}
check 'a broken build fails, whatever the run before it gave' build_dies

finish
