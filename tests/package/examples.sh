#!/bin/sh
# The programs in examples/ print what the mathematics says.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck disable=SC2046,SC2086 # compilers and their flags are lists of words

# shellcheck source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"

check 'examples/nfft/lines' same "$("$top_builddir/examples/nfft/lines" | xargs)" \
  'frequency 440, amplitude 1.0 frequency 1234, amplitude 0.5'

examples=$top_builddir/examples/nfft

# judged PROGRAM AWK-PROGRAM [ARGUMENT]: the second reads what the first prints, and gives the status.
# Some awks take nan for a small number.
judged() {
  "$top_builddir/examples/$1" ${3:+"$3"} >printed && [ -s printed ] && ! grep -iw nan printed &&
    awk "{ print } $2" printed
}

# The fast and the direct transform print alike.
listing() {
  "$examples/listing" >printed || return 1
  sed -n '/^ direct/,/^ fast/p' printed | grep '^ *[0-9]' >direct
  sed -n '/^ fast/,$p' printed | grep '^ *[0-9]' >fast
  [ "$(wc -l <direct)" = 5 ] && cmp direct fast
}
check 'examples/nfft/listing' listing

# Table 3.3 of the thesis, which scatters by a factor of 2 about its own trend.
lookup_table() {
  "$examples/lookup_table" | awk '
    BEGIN { split("2.4e-2 9e-3 1.5e-3 3.9e-4 8.9e-5 2.4e-5 1.1e-5 1.6e-6 3.1e-7 7.2e-8 1.7e-8 " \
                  "1.1e-8 1.5e-9 2.7e-10", thesis) }
    $1 + 0 > 0 { print; rows++; bad += !($2 < 2 * thesis[$1] && $2 > thesis[$1] / 3) }
    END { exit bad || rows != 14 }'
}
check 'examples/nfft/lookup_table' lookup_table

# Using NFFT 3 has 1e-4 at m = 2 and 1e-8 at m = 4 for the Kaiser-Bessel window, the best of the four.
windows() {
  "$examples/windows" figure.svg | awk '
    $1 + 0 > 0 { print; rows++ }
    $2 == 2 { bad += !($3 > 1e-5 && $3 < 1e-3) }
    $2 == 4 { bad += !($3 > 1e-9 && $3 < 1e-7 && $3 < $4 && $3 < $5 && $3 < $6) }
    END { exit bad || rows != 42 }' && [ "$(grep -c '<polyline' figure.svg)" = 12 ]
}
check 'examples/nfft/windows' windows

# Its times are not judged here, only its errors.
# shellcheck disable=SC2016 # these are for awk
check 'examples/nfft/times' judged nfft/times \
  '$1 + 0 > 0 { rows++; bad += !($7 < 1e-7 && $10 < 1e-3) } END { exit bad || rows != 5 }' 6

# prints PROGRAM TEXT
prints() {
  check "examples/$1" same "$("$top_builddir/examples/$1" | xargs)" "$2"
}

# cos and -2 pi k sin of a 16th and an 8th of a turn.
prints nfft/gradient 'height 0.9239, slope -7.2134 -2.4045 height 0.7071, slope -13.3286 -4.4429'
prints nnfft/pulsar '123.40 cycles a day'
prints fpt/legendre 1.000000000
prints nfsft/spectrum 'mean 1.175201194, at latitude 30 degrees 1.648721271' # sinh 1, exp 1/2
prints nfsoft/texture 'the density is highest at beta = 1.2'
prints periodogram/star 'period 0.5668 days, amplitude 0.3'
# shellcheck disable=SC2016 # these are for awk
{
  check 'examples/nfft/particle_mesh' judged nfft/particle_mesh \
    '{ S[NR] = $(NF - 1) $NF } END { exit NR != 2 || S[1] != S[2] }'
  check 'examples/nfct/chebyshev' judged nfct/chebyshev '$2 == $3 { n++ } END { exit n != 5 }'
  check 'examples/nfst/membrane' judged nfst/membrane \
    '{ u[NR] = $NF } END { exit u[1] != 0.073671 || u[3] != "0.000000" }'
  # By Parseval's identity the coefficients that are left out give these errors, on the whole square.
  check 'examples/nsfft/product' judged nsfft/product \
    'BEGIN { split("7.3e-2 1.4e-3 2.6e-5", rms) }
     NR > 1 && $4 < 2 * rms[NR - 1] && $4 > rms[NR - 1] / 3 { n++ } END { exit n != 3 }'
  # The noise alone has an rms of 1.15.
  check 'examples/scattered/surface' judged scattered/surface \
    '{ exit !($5 > 79 && $5 < 81 && $12 > 1 && $12 < 1.3) }'
  check 'examples/solver/interpolation' judged solver/interpolation \
    'NR > 1 && $3 <= $6 && $1 == 15 { n += $2 + $3 + $4 + $5 < 1e-12 } NR > 1 { n += $3 <= $6 }
     END { exit n != 16 }'
  # One more star feels its neighbours too.
  check 'examples/fastsum/galaxy' judged fastsum/galaxy \
    '{ n += ($2 - $5) ^ 2 < (NR == 1 ? 0.001 : 0.02) ^ 2 } END { exit n != 2 }'
  # As in the thesis: the bound holds, the narrow kernel reaches 1e-15, and the wide one needs p > 1.
  check 'examples/fastgauss/errors' judged fastgauss/errors \
    'NR > 2 { for (i = 2; i < 10; i += 2) n += $i < $(i + 1) + 1e-15 }
     END { exit n != 64 || !($2 < 1e-15 && $4 > 1e-6 && $6 < 1e-9 && $8 < 1e-15) }'
  check 'examples/fastsumS2/harmonic' judged fastsumS2/harmonic '{ exit !($1 > 1 && $1 == $2) }'
  # As in the thesis: weights help in this order, and with any the error ends at one floor.
  check 'examples/mri/spiral_table' judged mri/spiral_table \
    'NR > 1 { first[NR] = $2; last[NR] = $5; n += $2 > $3 && $3 > $4 && $4 > $5 }
     END { exit n != 3 || first[2] < 2 * first[3] || first[3] < first[4] || first[4] > 1.4 * last[4] ||
           last[2] > 1.05 * last[4] }' 2
  check 'examples/mri/field_map' judged mri/field_map \
    '{ e[NR] = $NF } END { exit !(e[2] > 3 * e[1] && e[3] < 1.1 * e[1]) }'
  check 'examples/polarFFT/inverse' judged polarFFT/inverse \
    '{ n += NR == 1 ? $NF > 0.01 : $NF < 1e-10 } END { exit n != 3 }'
  check 'examples/radon/tomography' judged radon/tomography '{ exit !($2 == "104.3," && $4 < 0.02) }'
  check 'examples/radon/denoising' judged radon/denoising \
    '{ dB[NR] = $2 } END { exit !(dB[2] > dB[1] + 10) }'
  # As in the thesis, the rate rises with M / S and does not fall with S, and M / S <= 2/3 log2(N).
  check 'examples/solver/sparse' judged solver/sparse \
    'NR == 3 { first = $4 } NR > 2 && NR < 7 { n += $2 < $3 && $3 < $4 && $4 >= first }
     NR > 8 { n += $2 <= 2 * $1 / 3 && $4 <= $2 } END { exit n != 6 }' 8
}

finish
