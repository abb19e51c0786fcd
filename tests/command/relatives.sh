#!/bin/sh
# --transform, against closed forms.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck source=tests/command/common.sh
. "${top_srcdir:?}/tests/command/common.sh"

rows x 0 0.25 0.5
rows c 1 2 3
rows f 1 10 100
rows z '1 0' '0 1' '2 0'
line='--nodes x --coefficients c --transform'

# shellcheck disable=SC2086 # a list of words
{
  check 'real values' gives '6 2 -2' trafo $line real
  check 'cosines' gives '6 -2 2' trafo $line nfct
  check 'sines' gives '0 -2 0' trafo $line nfst
}
check 'the real adjoint' gives '-99 -10  111 0' adjoint --nodes x --values f --size 2 --transform real
check 'the adjoint of cosines' gives '111 -99 91' adjoint --nodes x --values f --size 3 --transform nfct
check 'the adjoint of sines' gives '10 0 -10' adjoint --nodes x --values f --size 3 --transform nfst
rows x2 '2 0' '2 2'
rows matrix '1 2 3' '4 5 6'
check 'cosines in the plane' gives '6 -2' trafo --nodes x2 --coefficients matrix --transform nfct --period 8

rows v 1 0.5 -3
rows t 0 0.5 1e6
check 'any frequencies' gives '6 0  -4 -2  6 0' trafo --nodes t --coefficients c --transform nnfft --frequencies v
check 'their adjoint' gives '3 -1  2 0  3 -1' adjoint --nodes t --values z --transform nnfft --frequencies v

# Level 0 has (0, 1), (1, 0), (0, -2), (-2, 0), (-1, -1), (-1, 0), (0, -1), (0, 0).
rows quarter '0.25 0'
rows one 1
rows eight 1 2 3 4 5 6 7 8
check 'the cross' gives '15 9' trafo --nodes quarter --coefficients eight --transform nsfft --level 0
check 'its adjoint' gives '1 0  0 1  1 0  -1 0  0 -1  0 -1  1 0  1 0' \
  adjoint --nodes quarter --values one --transform nsfft --level 0 --write-frequencies k.txt
check 'its frequencies' same "$(xargs <k.txt) $(($(wc -l <k.txt)))" '0 1 1 0 0 -2 -2 0 -1 -1 -1 0 0 -1 0 0 8'

real_files() {
  for format in npy cfl; do
    nfft3 adjoint --nodes x --values f --size 3 --transform nfst -o "s.$format" --picture s.png >log &&
      gives '0 20 0' trafo --nodes x --coefficients "s.$format" --transform nfst || return
  done
}
check 'real results in binary files' real_files

refused 'where a real number is needed' adjoint --nodes x --values z --size 3 --transform nfct -o -
refused '--sign does not apply to --transform nfst' trafo --nodes x --coefficients c --transform nfst --sign 1 -o -
refused '--frequencies FILE go together' trafo --nodes x --coefficients c --transform nnfft -o -
refused '--level J go together' trafo --nodes x --coefficients c --level 2 -o -
refused 'nsfft covers the dimensions 2 and 3' trafo --nodes x --coefficients c --transform nsfft --level 1 -o -
refused 'the cross of --level 1' trafo --nodes quarter --coefficients eight --transform nsfft --level 1 -o -
refused 'the dimension of the nodes in x2' trafo --nodes x2 --coefficients c --transform nnfft --frequencies v -o -
refused '--size does not apply' adjoint --nodes x --values f --size 3 --transform nnfft --frequencies v -o -

finish
