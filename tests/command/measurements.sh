#!/bin/sh
# nfft3 fit and periodogram.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck source=tests/command/common.sh
. "${top_srcdir:?}/tests/command/common.sh"

# The plane x + 10 y, with each way to leave a value out.
rows plane.csv 'east,north,h_{1}' 0,0,0 8,0,8 0,1,10 8,1,18 4,.5,9 2,.25,4.5 3,,1 3,NaN,1 1,1, 'NA,2,#N/A'

on_grid() {
  nfft3 fit plane.csv --size 2x2 -o grid.txt --picture fit.png >results &&
    same "$(head -n 1 grid.txt) $(result points) $(result 'skipped rows')" '# east north h_{1} 6 4' &&
    same "$(awk '!/^#/ { print $1, $2, int($3 + 0.5) }' grid.txt | xargs)" '0 0 0 0 1 10 8 0 8 8 1 18'
}
check 'a fit on its grid, without the rows that have gaps' on_grid

# gaps COLUMNS SKIPPED TEXT FORMAT: the text, with @ for a tab and / for a new line, and then rows
# on x + 10 y in this format.
# shellcheck disable=SC2059
gaps() {
  { echo "$3" | tr '@/' '\t\n' && printf "$4" 0 0 0 8 0 8 0 1 10 8 1 18 4 0 4; } >gaps.txt
  nfft3 fit gaps.txt --size 2x2 --columns "$1" >results && within 'skipped rows' "$2" 0 && within rms 0 1e-4
}
check 'a gap in a first row that ends in a tab' gaps 1,2,3 2 '1@@3@/7@@9@' '%s\t%s\t%s\t\n'
check 'an empty column under a header' gaps x,y,h 0 'x@note@y@h' '%s\t\t%s\t%s\n'
check 'tabs that only align' gaps 1,2,3 0 '1@@1@@@11' '%s\t%s\t\t%s\n'
check 'first rows of missing values alone' gaps x,y,h 2 'x,y,h/NA,NA,NA/NaN,NaN,NaN' '%s,%s,%s\n'

at_points() {
  nfft3 fit - --size 8x8 --columns 2,east,3 --at places -o - <plane.csv 2>results |
    awk '!/^#/ { print int($3 + 0.5) }' | xargs
}
rows places '0 4' '1 2'
check 'a fit at points, from chosen columns' same "$(at_points)" '4 12'

awk 'BEGIN { for (j = 0; j < 300; j++) { t = (j * j * 7919) % 10007 / 100
  printf "%.2f\t%.12f\t%s\t%d\n", 2459000 + t, 5 + cos(8.377580409572781 * t), j % 50 ? 1 : "", j } }' >star.tsv
period() {
  nfft3 periodogram star.tsv --columns 1,2,3 --min-period 0.1 --max-period 9 -o power.npy \
    --picture star.png >results && within period 0.75 1e-8 && within 'skipped rows' 6 0
}
check 'a period at Julian dates' period

by_header() {
  { echo 'flux_err,flux,MJD' && awk -F '\t' '{ print $3 "," $2 "," $1 }' star.tsv; } |
    nfft3 periodogram - --min-period 0.1 --max-period 9 >results && within period 0.75 1e-8
}
check 'a header names the time and the error' by_header

pictures() {
  nfft3 fit star.tsv --size 64 --columns 1,2 --picture line.png &&
    awk '{ print NR % 7, NR % 11, NR % 13, $2 }' star.tsv |
    nfft3 fit - --size 6x6x6 --picture cube.png && test -s line.png && test -s cube.png
}
check 'fits in one and in three dimensions' pictures

light_curve() {
  nfft3 periodogram "$NFFT_TEST_DATA/light-curve/LINEAR_11375941.csv" --min-period 0.04 \
    --max-period 2 >results && within period 0.1075058 2e-7
}
glacier() {
  nfft3 fit "$NFFT_TEST_DATA/glacier/vol87.dat" --size 16x16 >results && within points 8345 0
}
check_unless "$no_data" "the light curve's period is 2.58014 hours" light_curve
check_unless "$no_data" "the glacier's first row is no point" glacier

rows few '0 1' '1 2' '2 0'
rows level 't v' '0 1' '1 1' '2 1' '3 1' '4 1'
rows errors '0 1 1' '1 2 -1' '2 0 1' '3 1 1'
rows spoilt '0 1' '1 2' '2 1.5.2'
refused 'fit needs its TABLE' fit --size 8
refused 'few: M = 3: too few points' fit few --size 8
refused 'too few points' periodogram few --min-period 1 --max-period 2
refused "column 2 ('v') is constant" fit level --size 8
refused "column 2 ('v') is constant" periodogram level --min-period 1 --max-period 2
refused 'must have 2 coordinates and a value' fit few --size 8x8
refused "no column 'w'" fit level --size 8 --columns t,w
refused 'spoilt:3: column 2' fit spoilt --size 8
refused 'is -1, and must be positive' periodogram errors --min-period 1 --max-period 2
refused 'they must be positive, and rise' periodogram errors --min-period 2 --max-period 1
refused 'is not a share' fit few --size 8 --hold-out 10

finish
