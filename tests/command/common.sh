# What the tests of the command share.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck shell=sh source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"
export LC_ALL=C

nfft3() {
  ${NFFT_EMULATOR-} "$top_builddir/nfft3" "$@"
}

# rows FILE ROW...
rows() {
  file=$1
  shift
  printf '%s\n' "$@" >"$file"
}

# npy FILE TYPE SHAPE BYTES: BYTES has escapes as for printf's %b, like \0377.
npy() {
  printf '\223NUMPY\001\000\166\000%-117s\n%b' \
    "{'descr': '$2', 'fortran_order': False, 'shape': ($3), }" "$4" >"$1"
}

# near FILE NUMBERS: the table holds just these numbers, to 1e-6.
near() {
  awk -v expected="$2" '
    BEGIN { count = split(expected, value, " ") }
    !/^#/ {
      for (i = 1; i <= NF; i++)
        if ($i !~ /^-?[0-9]/ || ($i - value[++seen]) ^ 2 > 1e-12) wrong = 1
    }
    END { exit wrong || seen != count }' "$1" || same "$(head -n 20 "$1")" "$2"
}

# gives NUMBERS ARGUMENTS...: nfft3 prints this table, and leaves the rest in the file results.
gives() {
  numbers=$1
  shift
  nfft3 "$@" -o - >table 2>results || same "$(cat results)" success || return
  near table "$numbers"
}

# fails MESSAGE COMMAND...: status 1, no output, and one line that holds MESSAGE.
fails() {
  message=$1
  shift
  "$@" >out 2>err
  outcome="status $?, $(($(wc -l <err))) line$(cat out)"
  grep -F -- "$message" err || same "$(cat err)" "$message" || return
  same "$outcome" 'status 1, 1 line'
}

# result NAME: its value in the file results.
result() {
  sed -n "s/^$1: //p" results
}

# within NAME VALUE MARGIN
within() {
  awk -v is="$(result "$1")" -v want="$2" -v margin="$3" \
    'BEGIN { exit !(is ~ /^-?[0-9]/ && (is - want) ^ 2 <= margin ^ 2) }' || same "$(cat results)" "$1: $2"
}

# refused MESSAGE ARGUMENTS...: a test that nfft3 fails so.
refused() {
  message=$1
  shift
  check "$message" fails "$message" nfft3 "$@"
}

# shellcheck disable=SC2034 # for check_unless
{
  no_data='NFFT_TEST_DATA names no folder'
  [ ! -d "${NFFT_TEST_DATA-}" ] || no_data=
}
