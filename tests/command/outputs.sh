#!/bin/sh
# Output files appear whole or not at all.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck source=tests/command/common.sh
. "${top_srcdir:?}/tests/command/common.sh"

rows x 0.1
rows f 1

adjoint() {
  nfft3 adjoint --nodes x --values f --size 50000 "$@"
}

# untouched FILE: it holds what it held, and nothing has appeared in its folder.
untouched() {
  same "$(cat "$1")" old && same "$(find "${1%/*}" -type f)" "$1"
}

# A limit on the size of files stands in for a full disk. ThreadSanitizer must find no place
# for a large file of its own.
full_disk() {
  export TMPDIR="$PWD/missing"
  rm -rf full && mkdir full && rows "full/$2" old && ulimit -f 8 &&
    fails "full/$2: cannot write: File too large" adjoint "$1" "full/$2" && untouched "full/$2"
}
for name in a.txt a.npy a.cfl; do
  check "a full disk leaves $name as it was" full_disk -o $name
done
check 'a full disk leaves a.png as it was' full_disk --picture a.png

all_or_none() {
  mkdir pair pair/a.hdr && rows pair/a.cfl old &&
    fails 'pair/a.hdr: cannot write' adjoint -o pair/a.cfl --picture pair/a.png &&
    untouched pair/a.cfl
}
check 'one output that fails takes the others with it' all_or_none

# The picture is written first, and the table then blocks on a pipe that nobody empties.
interrupted() {
  mkdir stop && mkfifo pipe && rows stop/a.png old || return
  ${NFFT_EMULATOR-} "$top_builddir/nfft3" adjoint --nodes x --values f --size 50000 -o - --picture stop/a.png >pipe &
  process=$!
  exec 3<pipe
  read -r _ <&3 && same "$(($(find stop -type f | wc -l)))" 2 && kill $process || return
  wait $process
  same "$(kill -l $?)" TERM && untouched stop/a.png
}
check 'a signal leaves the old file, and no other' interrupted

replaced() {
  rows real.txt old && chmod 640 real.txt && ln -s real.txt link.txt && adjoint -o link.txt &&
    [ -L link.txt ] && same "$(($(wc -l <real.txt)))" 50000 &&
    same "$(find real.txt -perm 640)" real.txt
}
check 'a replaced file keeps its link and its permissions' replaced

dangling() {
  mkdir links && ln -s ../later.txt links/first.txt && adjoint -o links/first.txt &&
    [ -L links/first.txt ] && same "$(($(wc -l <later.txt)))" 50000
}
check 'a link to a missing file makes that file' dangling

twice() {
  rows both.txt old && rows node.txt '0.1 0.2' && rows value.txt 1 &&
    fails 'is named for two outputs' nfft3 adjoint --transform nsfft --level 2 --nodes node.txt \
      --values value.txt -o both.txt --write-frequencies both.txt && same "$(cat both.txt)" old
}
check 'two outputs cannot share a file' twice

created() {
  umask 027 && adjoint -o new.txt && same "$(find new.txt -perm 640)" new.txt
}
check 'a new file follows the umask' created

into_pipe() {
  mkfifo named.txt || return
  wc -l <named.txt >lines &
  adjoint -o named.txt && wait && [ -p named.txt ] && same "$(($(cat lines)))" 50000
}
check 'a pipe is written, not replaced' into_pipe

to_full_device() {
  adjoint "$@" >/dev/full
}
reason=$([ -c /dev/full ] || echo 'there is no /dev/full')
check_unless "$reason" 'a table that cannot be printed is a failure' \
  fails 'standard output: cannot write' to_full_device -o -
check_unless "$reason" 'so are results' fails 'standard output: cannot write' to_full_device -o a.txt

check 'a missing folder is found before the input is read' \
  fails 'none/a.txt: cannot write' nfft3 trafo --nodes missing --coefficients f -o none/a.txt
check 'a table is not written under the name of a picture' fails '--picture draws' adjoint -o a.png
finish
