#!/bin/sh
# However a cmocka program ends, make check counts it rightly, and records its time.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck disable=SC2046,SC2086 # compilers and their flags are lists of words

# shellcheck source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"

check 'a cmocka program builds' $CC "$top_srcdir/tests/package/outcomes.c" -o outcomes \
  $(${PKG_CONFIG:-pkg-config} --cflags --libs cmocka) || give_up

# counted OUTCOME RESULTS
counted() {
  sh "$top_srcdir/build-aux/tap-driver.sh" --test-name "$1" --log-file log --trs-file results \
    -- sh "$top_srcdir/build-aux/cmocka-tap" ./outcomes "$1"
  same "$(sed -n 's/^:test-result: //p' results | xargs)" "$2"
}

check 'two groups pass' counted pass 'PASS PASS PASS'
check 'a skip is a skip' counted skip 'PASS SKIP PASS'
check 'a failure counts once' counted fail 'PASS FAIL PASS'
check 'a segmentation fault fails' counted segfault 'PASS FAIL PASS'
check 'an abort fails' counted abort 'PASS FAIL'
check 'an early exit with status 0 fails' counted exit 'PASS FAIL'
check 'a failed group set-up fails' counted setup 'PASS PASS FAIL'
check 'a bad exit status after the last test fails' counted status 'PASS PASS PASS FAIL'
check 'a program that runs no test fails' counted silent 'FAIL'

# The program's last line is what the harness prints after a test.
timed() {
  mkdir times && cd times || return
  echo 'echo 1..1; echo ok 1; awk "BEGIN { while (i++ < 2e6); }"; echo "# 12.34 CPU seconds: a/b"' >part
  sh "$top_srcdir/build-aux/timed-driver" sh "$top_srcdir/build-aux/tap-driver.sh" \
    --test-name part --log-file program-2.log --trs-file program-2.trs -- sh part &&
    sh "$top_srcdir/build-aux/test-times" program-2.log >listed && cat listed &&
    grep -qx ' *12.34  test    program a/b' listed &&
    awk '$2 == "whole" && $3 == "program-2," && $1 > 0 { found = 1 } END { exit !found }' listed
}
check 'the times of a program and of its tests are listed' timed

finish
