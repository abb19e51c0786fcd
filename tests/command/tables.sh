#!/bin/sh
# Tables with dates, words and shuffled headers give what plain ones do, or a message.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck source=tests/command/common.sh
. "${top_srcdir:?}/tests/command/common.sh"

# 2024-02-01 is the modified Julian date 60341. The period is 0.75 days, with a maximum at 0:00.
# star HEADER FORMAT: printf gets the day, the hour, the minute and the value.
star() {
  awk -v header="$1" -v format="$2" 'BEGIN {
    if (header != "") print header
    for (j = 0; j < 1200; j++) {
      m = (j * j * 7919) % 40009; day = int(m / 1440) + 1
      printf format "\n", day, int(m % 1440 / 60), m % 60, 5 + cos(8.377580409572781 * m / 1440)
    } }' | tr @ '\t' >star.txt
}

# dated HOURS HEADER FORMAT ARGUMENT...: the maxima come so many hours after those above.
dated() {
  hours=$1
  star "$2" "$3" && shift 3 &&
    nfft3 periodogram star.txt --min-period 0.1 --max-period 9 "$@" >results &&
    within period 0.75 1e-8 && within points 1200 0 &&
    awk -v at="$(result 'time of maximum')" -v hours="$hours" \
      'BEGIN { n = (at - 60341 - hours / 24) / 0.75; exit !((n - int(n + 0.5)) ^ 2 < 1e-10) }' &&
    result 'date of maximum' | grep -E '^2024-02-[0-9]{2}T[0-9]{2}:(00|30):00.0'
}
check 'dates with T' dated 0 time,flux '2024-02-%02dT%02d:%02d:00,%.12f'
check 'dates with a blank, between blanks' dated 0 '' '2024-02-%02d %02d:%02d %.12f'
check 'quoted dates with slashes' dated 0 '' '"2024/02/%02d %02d:%02d:00.000";%.12f'
check 'dates in UTC' dated 0 '' '2024-02-%02d %02d:%02d:00 UTC@%.12f'
check 'dates with an offset' dated 3.5 '' '2024-02-%02dT%02d:%02d:00-03:30 %.12f'
check 'dates with an offset as %z writes it' dated -1 '' '2024-02-%02d %02d:%02d:00 +0100 %.12f'
check 'words under a header' dated 0 'Band,Date,Flux' 'g,2024-02-%02dT%02d:%02dZ,%.12f'
check 'words without one' dated 0 '' '2024-02-%02dT%02d:%02d@RR Lyrae@%.12f'
check 'names in another case' dated 0 'ID When Mag' 'A7 2024-02-%02dT%02d:%02d %.12f' --columns when,MAG

check 'names with blanks, between tabs' dated 0 'Obs date@V mag' '2024-02-%02dT%02d:%02d@%.12f'

# uses COLUMNS SKIPPED COMMAND TEXT: with @ for a tab, / for a new line and ~ for a slash.
uses() {
  echo "$4" | tr '@/~' '\t\n/' >named.txt
  case $3 in
    periodogram) nfft3 periodogram named.txt --min-period 1 --max-period 2 ;;
    fit) nfft3 fit named.txt --size 2 ;;
    *) nfft3 sphere fit named.txt --degree 1 ;;
  esac >results && same "$(result columns) $(result 'skipped rows')" "$1 $2"
}
blanks='1 2/3 5/4 1/6 8/7 3' places='1,2,3/30,5,4/4,-10,1/60,8,0/7,30,2/9,9,9'
check 'a name with a blank' uses 2,1 0 periodogram "V mag@time/$(echo "$blanks" | tr ' ' @)"
check 'units in brackets' uses 2,1 0 periodogram "mag (V) time (d)/$blanks"
check 'a rule under the header' uses 2,1 0 periodogram "mag time/--- ----/$blanks"
check 'x over a time' uses 2,1 0 fit "x time/$blanks"
check 'T beside a time' uses 2,1 0 periodogram "T time/$blanks"
check 'a header in a comment' uses 2,1,3 0 sphere "# lon,lat,v/$places"
check 'a line of units' uses 2,1,3 0 sphere "decimalLongitude,decimalLatitude,T/east,north,K/$places"
check "pandas' index" uses 3,2 0 periodogram ",mag,time/$places"
check 'gaps in the first and last rows of words' uses 3,2 2 periodogram \
  'name,mag,time/a,10,/"b #3",1,2/c,3,5/d,4,1/e,6,8/f,7,3/g,9,'
check 'notes with blanks, between tabs' uses 1,2 0 periodogram 'time@mag@note/1@2@/3@5@thin cloud/4@1@/6@8@/7@3@'
for start in '~~ mag time' '## mag time' '# mag time/# (mag) (d)' \
  'Time series/mag time' 'mag,time'; do
  check "the header of '$start'" uses 2,1 0 periodogram "$start/$blanks"
done
check 'a header below a title, in a comment' uses 2,1,3 0 sphere "Three word title/# lon lat v/$(echo "$places" | tr , ' ')"
# warns MESSAGE TEXT: the columns are taken in order, and no row is skipped.
warns() {
  uses 1,2 0 periodogram "$2" 2>err && grep -F "$1" err
}
check 'a remark below the header' warns 'named.txt:2: is taken for a remark' "day flux/# local time/$blanks"
check 'a remark above another' warns 'named.txt:1: is taken for a remark' "# start time/# seen from the roof/$blanks"
check 'a row with a remark' warns 'named.txt:1: is taken for a title' "1 5 first night of the run/$blanks"
check "pandas' numbers without its index" warns 'named.txt:1: is taken for a row' 0,1/1.5,2.5/3,5/4,1/6,8/7,3
check "pandas' numbers" uses 2,3 0 periodogram ",0,1/$places"
check 'an index that pandas has read' uses 2,3 0 periodogram "Unnamed: 0,day,flux/$places"
check 'a gradient beside its coordinates' uses 2,1,3 0 sphere "lon,lat,grad_lat/$places"
check 'notes between blanks' uses 1,2 0 periodogram "time mag note/9 9/8 7 cloudy/$blanks"
check 'a comment after the header' uses 2,1 0 periodogram "mag time #1, a note/$blanks"
check 'the last comment that fits' uses 1,2 0 periodogram "# observed time/# days flux/$blanks"
check 'a comment with blanks over commas' uses 2,1,3 0 sphere "# lon lat v/$places"
check "R's names of rows" uses 3,2 0 periodogram '"mag" "time"/"1" 1 2/"2" 3 5/"3" 4 1/"4" 6 8/"5" 7 3'
check 'an index that is the time' uses 1,2,3 0 periodogram ',mag,err/.5,2,1/3,5,1/4,1,2/6,8,1/7,3,1'
check 'names that end in lon and lat' uses 2,1,3 0 sphere "station_lon,station_lat,v/$places"
commas=$(echo "$blanks" | tr ' ' ,)
for start in 2m_temperature,time Na,time mag,time/1~s,d mag,time/-,d; do
  check "the header of '$start'" uses 2,1 0 periodogram "$start/$commas"
done
check 'prose above a header' uses 1,2 0 periodogram "Observation date/epoch,flux/$commas"
check 'prose in a comment' uses 1,2 0 periodogram "# observation date/$commas"
for note in 'run #2' 'bad :(' 'scope of 6"'; do
  check "the note $note" uses 2,3 0 periodogram "note,time,mag/ok,1,2/$note,3,5/ok,4,1/ok,6,8/ok,7,3"
done
check 'a line break in a cell' uses 1,3 0 periodogram 'time,note,mag/1,ok,2/3,"thin//cloud",5/4,ok,1/6,ok,8/7,ok,3'
check 'a short first row' uses 1,2,3 1 periodogram 'time mag err/9 9/1 2 1/3 5 1/4 1 2/6 8 1/7 3 1'
check 'notes that most rows leave off' uses 2,1 0 periodogram "mag,time,note/9,9/8,7,cloudy/$commas"
check 'notes that all rows leave off' uses 2,1 0 periodogram "mag,time,note/$commas"

# on_plane TEXT ARGUMENT...: its lines, split at /, lie on x + 10 y.
on_plane() {
  echo "$1" | tr / '\n' >plane.txt && shift && rows places 'Y X' '0.5 2' &&
    gives '2 0.5 7' fit plane.txt --size 2x2 --at places --tolerance 1e-10 "$@"
}
check 'a header in any order' on_plane 'H,Y (m),X (m)/0,0,0/8,0,8/10,1,0/18,1,8/9,.5,4'
check 'notes on the first rows' on_plane 'x,y,h,note/0,0,0,first/8,0,8,/0,1,10,old/8,1,18,/4,.5,9,'
check 'words, gaps and decimal commas' on_plane 'Site 4/a;0;0;0/b;8;0;8/c;;1;3/d;0;1;10/e;8;1;18/f;4;0,5;9'

check 'points by the names of the data' on_plane 'v,y,x/0,0,0/8,0,8/10,1,0/18,1,8/9,.5,4' --columns x,y,v
check 'a name in Latin-1, and blanks in the list' on_plane \
  "$(printf 'H\366he,y,x/0,0,0/8,0,8\302\240/10,1,0/18,1,8/9,.5,4')" --columns 'x, y, Höhe'
rows spots '9 0.5 2'
check 'chosen columns of --at' gives '2 0.5 7' fit plane.txt --columns 3,2,1 --size 2x2 \
  --at spots --at-columns 3,2 --tolerance 1e-10
rows east east,north,h 0,0,0 0,8,8 1,0,10 1,8,18 .5,4,9 && rows north north,easting 1,0
refused "column 1 ('north') is not in its place" fit east --size 2x2 --at north
rows unnamed '0.5 2'
rows swapped y,x,h 0,0,0 0,8,8 1,0,10 1,8,18 .5,4,9
refused 'unnamed: needs a header' fit swapped --size 2x2 --at unnamed

rows charges 'atom q z y x' 'Na 2 0 0 0' 'Al 3 0 4 0'
rows probe 'y,x,z' 4,0,3
check 'sources and targets by their headers' gives 1.4 sum --kernel one_over_modulus --sources charges --targets probe

# 2 / 5 + 3 / 41^(1/2)
check 'chosen columns of the targets' gives 0.8685213 sum --kernel one_over_modulus --sources charges \
  --targets probe --target-columns z,x,y
rows radii x,y,z,charge,radius 0,0,0,1,1.5
refused "column 4 ('charge') is not in its place" sum --kernel logarithm --sources radii -o -

# At (30, 40), in Schmidt's convention: cos 30 (2 cos 40 + 3 sin 40).
rows terms '"# Convention: Schmidt"' 'S C m l' '3 2 1 1' && rows place '30 40' && rows half 'lon phi' '10 50'
check 'harmonics by their header' gives '30 40 2.9968381' sphere eval terms --at place
refused "column 1 ('lon') is not in its place" sphere eval terms --at half

# The adjoint at k = -1 and 0 of these values, at 1/4 and 0.
rows both 'site,im,x,re' a,2,0.25,1 b,4,0,3 && rows nodes ,x 0,0.25 1,0 && rows parts '# im re' '2 1' '4 3'
check 'nodes and values from one table' gives '5 3 4 6' adjoint --size 2 --nodes both --values both \
  --node-columns x --input-columns re,im
check 'an index, and parts named in a comment' gives '5 3 4 6' adjoint --size 2 --nodes nodes --values parts
rows pandas x,f '0.25,(1+2j)' '0,(3+4j)' && rows square '# shape: 2x2' 'a re' '9 1' '9 2' '9 3' '9 4'
check 'a complex column' gives '5 3 4 6' adjoint --size 2 --nodes pandas --values pandas --node-columns x --input-columns f
rows quarter '0.5 0'
check 'a chosen column keeps its shape' gives '4 0' trafo --nodes quarter --coefficients square --input-columns re
rows german 1,5E-03 2,5E-03
refused 'german:2: the comma may mark decimals' adjoint --size 2 --nodes nodes --values german -o -

rows flat x,y,q 0,0,2
refused 'probe: column 3 is none of the 2 coordinates of flat' \
  sum --kernel logarithm --sources flat --targets probe -o -

# spoilt MESSAGE ROW...
spoilt() {
  message=$1
  shift
  rows spoilt "$@"
  refused "$message" periodogram spoilt --min-period 1 --max-period 2
}
spoilt "spoilt:2: column 1: '2023-02-29' is not a number, nor a date" 2023-02-28,1 2023-02-29,2
spoilt "spoilt:1: column 1: '01/02/2024' is not a number, nor a date" 01/02/2024,1.5,3 02/02/2024,2,4
spoilt "spoilt:2: column 1: '7' is a number among dates" '2024-01-01 1' '7 2'
spoilt "spoilt:2: column 1: '2024-01-02T00:00' has no time zone" 2024-01-01T00:00Z,1 2024-01-02T00:00,2
spoilt "spoilt:3: column 3: 'bright' is not a number" g,1,2 g,2,3 g,3,bright g,4,5 g,5,6
spoilt "spoilt:1: column 1: 'Jan 5' is not a number" 'Jan 5,1.5,2' 'Jan 6,2,3'
spoilt "column 2 ('time') is not in its place" id,time,mag 1,2,3
spoilt "spoilt:1: 'New' is not a number" 'New York City 2.5 12.2' 'Rome 4.1 9.3' 'Oslo 5 7'
spoilt "column 3 ('err') has errors" ,mag,err 1,2,3 2,5,1
spoilt 'spoilt:2: a quote is not closed before' '1,2,"a"' '3,4,"b' '5,6,"c"'
spoilt 'spoilt:2: a quote is not closed within' '1,2,"a"' '3,4,"b' 5,6,c
rows gapped '1 2' '3 NaN' '4 5'
refused 'gapped:2: column 2: a value is missing' fit plane.txt --columns 3,2,1 --size 2x2 --at gapped
rows twins 'v,V,w,w' 1,2,3,4
refused 'columns 3 and 4 are both named' fit twins --size 4 --columns V,w

# Sizes past the limits are refused before any work, in 300 MB and 5 s of a processor.
# Sanitizers and emulators need more themselves.
# shellcheck disable=SC3045 # every sh in use has these two
capped() {
  case $CFLAGS${NFFT_EMULATOR-} in *-fsanitize* | *qemu*) ;; *) ulimit -v 300000 && ulimit -t 5 || return ;; esac
  OMP_NUM_THREADS=1 "$@"
}
endless() {
  yes "$1" | tr -d "$2" | nfft3 fit - --size 8
}
npy vast.npy '<f8' '1000000, 1000000' ''
npy beyond.npy '<f8' '2000000, 2000000' ''
rows vast.hdr '# Dimensions' '1000000 1000000' && : >vast.cfl
rows one 1 && rows origin '0 0 0'
ln -s /dev/zero zeros.pqr
check 'an endless line' capped fails 'longer than the limit' endless 1 '\n'
check 'endless titles' capped fails 'limit of 1000 lines' endless title x
check 'a vast .npy file' capped fails 'cut short' nfft3 fit vast.npy --size 8
check 'one past the limit' capped fails 'limit of 2^40' nfft3 fit beyond.npy --size 8
check 'a vast .cfl file' capped fails 'cut short' nfft3 fit vast.cfl --size 8
check 'an endless PQR file' capped fails 'zero byte' nfft3 sum --kernel logarithm --sources zeros.pqr -o -
check 'a size past the memory' capped fails memory nfft3 adjoint --nodes origin --values one --size 9999x9999x9999 -o -

finish
