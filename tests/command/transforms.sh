#!/bin/sh
# The subcommands against closed forms. Nodes at quarters make every term a power of i.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck source=tests/command/common.sh
. "${top_srcdir:?}/tests/command/common.sh"

rows x 0 0.25 -0.5
rows c 1 2 3
rows f '1 0' '0 1' '2 0'

# f(x) = exp(2 pi i x) + 2 + 3 exp(-2 pi i x)
check 'trafo' gives '6 0  2 -2  -2 0' trafo --nodes x --coefficients c
check '--sign' gives '6 0  2 2  -2 0' trafo --nodes x --coefficients c --sign +1
check '--order' gives '6 0  1 1  -4 0' trafo --nodes x --coefficients c --order=fft
rows x8 8 2 20
check '--period' gives '6 0  2 -2  -2 0' trafo --nodes x8 --coefficients c --period 8

# f_hat[k] = 1 + i^(k+1) + 2 (-1)^k
adjoint='3 -1  0 0  3 1  -2 0'
check 'adjoint' gives "$adjoint" adjoint --nodes x --values f --size 4
check 'values on standard input' gives "$adjoint" adjoint --nodes x --values - --size 4 <f
rows swapped 'Imag Real' '0 1' '1 0' '0 2'
check 'a header orders the parts' gives "$adjoint" adjoint --nodes x --values swapped --size 4
rows w.txt 2 0 0.5
check 'weights from a file' gives '1 0  3 0' adjoint --nodes x --values f --size 2 --weights w.txt
rows turn.txt '0 1' '0 1' '0 1'
check 'complex weights' gives '-1 3' adjoint --nodes x --values f --size 1 --weights turn.txt
rows x3 '1 2 2' '0 3 4'
rows two 1 10
check 'radial weights are |x/L|^(d-1)' \
  gives '64.75 0' adjoint --nodes x3 --values two --size 1x1x1 --weights radial --period 2

# A 2 x 3 grid has k_0 = -1, 0 and k_1 = -1, 0, 1.
rows x2 '0 0' '0.25 0' '0 0.25'
rows matrix '1 2 3' '4 5 6'
rows list 1 2 3 4 5 6
plane='21 0  15 6  7 -4'
check 'a table as a matrix' gives "$plane" trafo --nodes x2 --coefficients matrix
check 'a flat list is row-major' gives "$plane" trafo --nodes x2 --coefficients list --size 2x3
rows across '0 0.25 0' '0 0 0.25'
check 'nodes as (d, M)' gives "$plane" trafo --nodes across --coefficients matrix
rows narrow '1 2' '3 4' '5 6'
check '--size makes two columns a matrix' \
  gives '21 0  7 -8  12 9' trafo --nodes x2 --coefficients narrow --size 3x2

# In quarters, the nodes (0, 0), (1, 0), (0, 1), (2, 0), (0, 2), (1, 1), stored as (2, 3, 2).
npy first.npy '|u1' '2, 3, 2' '\0\01\0\02\0\01\0\0\01\0\02\01'
npy last.npy '|u1' '2, 3, 2' '\0\0\01\0\0\01\02\0\0\02\01\01'
npy 3x2.npy '|u1' '3, 2' '\01\02\03\04\05\06'
npy 2x3.npy '|u1' '2, 3' '\01\02\03\04\05\06'
sums='5 -8  21 0'
check "the values' shape puts the coordinates first" \
  gives "$sums" adjoint --nodes first.npy --values 3x2.npy --size 2x1 --period 4
check "the values' shape puts the coordinates last" \
  gives "$sums" adjoint --nodes last.npy --values 2x3.npy --size 2x1 --period 4
check '--coordinate-axis' \
  gives "$sums" adjoint --nodes first.npy --values list --size 2x1 --period 4 --coordinate-axis first

batch='6 0  2 -2  -2 0   15 0  5 -2  -5 0'
check 'a batch in leading axes' gives "$batch" trafo --nodes x --coefficients 2x3.npy --size 3
check 'results stay out of the table' grep -x 'vectors: 2' results
check '--batch' gives "$batch" trafo --nodes x --coefficients list --size 3 --batch 2

# through FILE: a batch keeps its shape and order in that format.
through() {
  nfft3 trafo --nodes x --coefficients 2x3.npy --size 3 -o "$1" &&
    gives '6 -2  15 -2' adjoint --nodes x --values "$1" --size 1
}
for file in batch.txt batch.csv batch.npy batch.cfl; do
  check "a batch through $file" through $file
done
check "BART's samples leave axis 0 free, and coils are axis 3" grep '^1 3 1 2 1 ' batch.hdr

# The nodes (0, 0), (1, 0), (0, 1) as BART has them: three complex floats each.
zero='\0\0\0\0\0\0\0\0' one='\0\0\0200\077\0\0\0\0'
printf '%b' "$zero$zero$zero$one$zero$zero$zero$one$zero" >planar.cfl
rows planar.hdr '# Dimensions' '3 3 1'
check 'a planar BART trajectory' \
  gives "$plane" trafo --nodes planar.cfl --coefficients matrix --period 4

# Large enough for gridding: f(x) = sin(pi N x) / sin(pi x), for N = 1001 ones.
dirichlet() {
  awk 'BEGIN { for (j = 1; j <= 3000; j++) printf "%.17g\n", j / 3001 }' >many
  awk 'BEGIN { for (k = 0; k < 1001; k++) print 1 }' >ones
  nfft3 trafo --nodes many --coefficients ones -o kernel --threads 1 >results &&
    grep -x 'method: gridding' results && grep -x 'threads: 1' results &&
    paste many kernel | awk '
      { pi = atan2(0, -1); f = sin(pi * 1001 * $1) / sin(pi * $1) }
      { error += ($2 - f) ^ 2 + $3 ^ 2; norm += f ^ 2 }
      END { print error, norm; exit !(NR == 3000 && error "" !~ /n/ && error <= 1e-18 * norm) }'
}
check "Dirichlet's kernel" dirichlet

# warns TEXT ARGUMENTS...
warns() {
  text=$1
  shift
  nfft3 "$@" -o out 2>err && grep "^nfft3: warning: .*$text" err
}
check "the library's warning is passed on" \
  warns tolerance trafo --nodes many --coefficients ones --tolerance 1e-20
rows named 't mag' '1 2' '3 4' '5 6'
check 'columns with other names get a warning' warns "'t' and 'mag'" trafo --nodes x --coefficients named
rows commas 1,5 2,25
check 'possible decimal commas get a warning' warns decimals trafo --nodes x --coefficients commas

named_demo() {
  nfft3 demo --tolerance 1e-3 --picture own.png && [ -s own.png ] && [ ! -e nfft3-demo.png ]
}
check 'the demo draws where it is told' named_demo

demo() {
  NFFT_SIMD=baseline nfft3 demo --tolerance 1e-6 >results && cat results &&
    grep -x 'kernels: baseline' results && [ -s nfft3-demo.png ] &&
    same "$(sed -n 's/^picture: //p' results)" "$(pwd -P)/nfft3-demo.png" &&
    same "$(awk '$2 == "error:" && $3 > 1e-10 && $3 <= 1e-6 { print $1 }' results | xargs)" \
      'trafo adjoint'
}
check 'demo' demo

helps() {
  nfft3 "$@" --help >text && grep "^usage: nfft3 $*" text && grep -A 1 '^example:' text &&
    same "$(awk 'length > 80' text)" ''
}
check '--help' helps
for command in demo trafo adjoint fit periodogram 'sphere eval' 'sphere fit' sum mri radon iradon; do
  # shellcheck disable=SC2086 # one word or two
  check "$command --help" helps $command
done
check '--version' same "$(nfft3 --version | sed 's/[0-9][0-9]*/N/g')" 'nfftN (libnfftN) N.N.N'
finish
