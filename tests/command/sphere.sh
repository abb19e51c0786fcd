#!/bin/sh
# nfft3 sphere eval and fit.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck source=tests/command/common.sh
. "${top_srcdir:?}/tests/command/common.sh"

# In Schmidt's convention this is 1 + 2 sin(lat) + cos(lat) (3 cos(lon) + 4 sin(lon)).
rows tilt '1 1 3 4' '0 0 1 0' '1 0 2 0'
rows places 'Lon Lat' '0 90' '-180 0' '180 0' '810 0' '77 -90'
check "Schmidt's convention, at the poles and the date line" \
  gives '90 0 3  0 -180 -2  0 180 -2  0 810 5  -90 77 -1' sphere eval tilt --at places --convention schmidt
rows pole '90 0'
check 'the 4pi convention' gives '90 0 4.4641016' sphere eval tilt --at pole
check 'the orthonormal convention' gives '90 0 1.2592998' sphere eval tilt --at pole --convention orthonormal
rows wide '0,0,1,0,,' '1,0,2,0,0.1,0.1'
rows named '90 0 7'
check 'further columns are ignored' gives '90 0 3' sphere eval wide --at named --convention schmidt
check 'a grid' gives '90 -180 3  90 0 3  0 -180 -2  0 0 4  -90 -180 -1  -90 0 -1' \
  sphere eval tilt --size 3x2 --convention schmidt

there_and_back() {
  nfft3 sphere eval tilt --size 10x20 -o grid.txt --picture map.png &&
    nfft3 sphere fit grid.txt --degree 2 --convention schmidt --tolerance 1e-9 -o fit.txt --picture fit.png &&
    nfft3 sphere eval fit.txt --size 10x20 -o again.txt &&
    paste grid.txt again.txt | awk '!/^#/ { n += ($3 - $6) ^ 2 < 1e-10 } END { exit n != 200 }'
}
check 'a fit gives the coefficients back, and their file names its convention' there_and_back

by_header() {
  awk 'BEGIN { print "time lon speed lat" } !/^#/ { print NR, $2, $3, $1 }' grid.txt |
    nfft3 sphere fit - --degree 1 >results && same "$(result columns)" 4,2,3
}
check 'a header names the columns' by_header

topography() {
  rows sites '33 88' '11.35 142.2' '0 -150' '-90 0'
  same "$(nfft3 sphere eval "$NFFT_TEST_DATA/topography/srtmp300.msl" --at sites 2>results |
    awk '!/^#/ { printf "%.4f ", $3 }')" '5062.1411 -8549.0324 -4227.2596 2817.7282 '
}
# Their standard deviation is 3.45, and they lie from 0 to 21.
winds() {
  nfft3 sphere fit "$NFFT_TEST_DATA/winds/jason3.csv" --degree 64 --hold-out 0.1 -o winds.txt >results &&
    within 'hold-out rms' 1.9 0.3 && nfft3 sphere eval winds.txt >results &&
    result range | awk '{ print; good = !/nan/ && $1 > -3 && $3 < 24 } END { exit !good }'
}
check_unless "$no_data" "the topography's heights" topography
check_unless "$no_data" 'the winds are fitted, and stay calm over land' winds

rows far '# sites' '0 0' '91 0'
rows high '0 0 1 0' '2 3 1 0'
rows twice '1 0 1 0' '' '1 1 1 0' '1 0 2 0'
rows huge '40000 0 1 0'
rows gap '0,0,1,0' '1,0,,0'
refused 'far:3: column 1: the latitude 91' sphere eval tilt --at far
refused 'high:2: degree 2, order 3: the order is above its degree' sphere eval high
refused 'twice:4: degree 1, order 0 is repeated from line 1' sphere eval twice
refused 'the limit on the degree is 32768' sphere eval huge
refused 'gap:2: column 3: a value is missing' sphere eval gap
refused 'its convention is schmidt' sphere eval fit.txt --convention 4pi
refused 'from 0 to 32768' sphere fit grid.txt --degree 1e6
refused 'sphere needs a second word' sphere

finish
