#!/bin/sh
# Bad input gets status 1 and one line that names the file, the place and the cause.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck source=tests/command/common.sh
. "${top_srcdir:?}/tests/command/common.sh"

rows x 0 0.25 -0.5
rows f 1 2 3

# option MESSAGE ARGUMENTS...: added to a good command line.
option() {
  text=$1
  shift
  refused "$text" adjoint --nodes x --values f --size 4 -o never.txt "$@"
}

# values FILE MESSAGE
values() {
  refused "$1$2" adjoint --nodes x --values "$1" --size 4 -o never.txt
}

# table CONTENT MESSAGE
table() {
  printf '%b' "$1" >t
  values t "$2"
}

# array TYPE SHAPE BYTES MESSAGE
array() {
  npy a.npy "$1" "$2" "$3"
  values a.npy "$4"
}

refused 'a command is needed'
refused "unknown command 'tarfo'" tarfo
refused 'trafo needs --coefficients FILE' trafo --nodes x
refused 'give -o FILE' trafo --nodes x --coefficients f
refused '--batch needs --size' trafo --nodes x --coefficients f --batch 3 -o never.txt
refused 'only one input can be -' trafo --nodes - --coefficients - -o never.txt <x
for size in 0 4x 4.5 -4; do
  refused "--size: '$size' is not a size" adjoint --nodes x --values f --size $size
done
refused '--size: more than the limit of 2^' adjoint --nodes x --values f --size 4294967296x4294967296
option "unknown option '--tol'" --tol 0.1
option "unexpected argument 'extra'" extra
option '--size is given twice' --size 8
option '--threads needs a value' --threads --sign 1
option "--threads: '1.5' is not a whole number" --threads 1.5
option "--tolerance: 'nan' is not a finite number" --tolerance nan
option '--tolerance: 1 is not between 0 and 1' --tolerance 1
option '--period: 0 is not between' --period 0
option '--sign: 0 is neither' --sign 0
option "--order: 'f' is not one of centered|fft" --order f
option "for a file named 'f', write ./f" --weights f
option "p.jpg: a picture's name must end in .png" --picture p.jpg

values missing ': cannot read: No such file'
values . ': cannot read: Is a directory'
values f.mat ': .mat is not a format'
table '' ': holds no numbers'
table 're im\n' ":1: no line holds numbers alone; the last is 're im'"
table '1\r\n\r\nNaN\r\n' ":3: column 1: 'NaN' is not a finite number"
table '1 2\r3 1e999\r' ":2: column 2: '1e999' is not a finite number"
table '1\n2\n3x\n' ":3: column 1: '3x' is not a number"
table '1\n0x10\n' ":2: column 1: '0x10' is not a number"
table '1\n(2)\n' ":2: column 1: '(2)' is not a number"
table '1\n1.#INF\n' ":2: column 1: '1.#INF' is not a number"
table '1\n#N/A\n2\n3\n' ":2: column 1: '#N/A' is not a number"
table '1.5.2\n1\n2\n3\n' ":1: '1.5.2' is not a number"
table 're,im\nn/a,2\n1.5,2\n' ":2: 'n/a' is not a number"
table ',2\n1.5,2\n' ':1: a cell is empty'
table '""\n1\n2\n3\n' ':1: column 1 is empty'
table '1\n""\n2\n3\n' ':2: has 0 columns'
table '1;2\n;4\n' ':2: column 1 is empty'
table '1 2\n# note\n3\n' ':3: has 1 column, but line 1 has 2'
table '1.5\n2,5\n' ":2: '2,5' has a decimal comma, but line 1 has a decimal point"
table '7;0\n1,234;0\n' ':2: a comma as in 1,234 may mark decimals or thousands'
table '1,5\n2,05\n3,5\n' ':2: the comma may mark decimals or separate two columns'
table '# shape: 2x2\n1\n2\n3\n' ':1: shape 2x2 needs 4 rows, and there are 3'
table '1\n2\0\n' ':2: holds a zero byte'
table '\0377\03761\0\n' ':1: cut short inside a UTF-16 character'
table '1\n2\n' ': shape 2 does not match the shape 3 of the nodes in x'
table '1\n2\n3\n4\n5\n6\n' ': shape 6 does not match the shape 3'
table '1 2 3\n4 5 6\n7 8 9\n' ': shape 3x3 does not match the shape 3'
yes title | head -n 1001 >titles
values titles ':1001: still no row of numbers'
yes 1 | tr -d '\n' | head -c 70000000 >wide
values wide ':1: the line is longer than the limit of 64 MiB'

array '<f2' '1, 3' '\0\0\0\0\0\0176' ': index [0, 2]: NaN is not a finite number'
array '<f8' '3,' '\0\0' ': cut short: shape 3 needs 24 bytes of data, and it has 2'
array '|u1' '3,' '\0\0\0\0' ': too long: shape 3 needs 3 bytes'
array '<f8' '100000000000,' '' ': cut short: shape 100000000000 needs'
array '<f8' '99999999999999999999, 2' '' ': more than the limit of 2^'
array '<f8' '0,' '' ': holds no numbers'
array '<U3' '3,' '' ": the type '<U3' is not a number"
array '|O' '3,' '' ": the type '|O' is not a number"
array '<f8' '-3,' '' ': broken .npy header: expected a length'
cp a.npy a.dat
values a.dat ': is a .npy file'
head -c 40 a.dat >a.npy
values a.npy ': cut short inside its header'
printf '\223NUMPY\002\000\377\377\377\377' >a.npy
values a.npy ': its header of 4294967295 bytes is over the limit'
printf '\223NUMPY\004\000' >a.npy
values a.npy ': .npy version 4.0 is not'
cp f a.npy
values a.npy ': not a .npy file'

printf '\0\0\0\0\0\0\200\077' >b.cfl
values b.hdr ': cannot read'
rows b.hdr '3 1'
values b.hdr ': not a BART header'
rows b.hdr '# Dimensions' '3 x'
values b.hdr ":2: expected a positive dimension at 'x'"
rows b.hdr '# Dimensions' '1 3'
values b.cfl ': cut short: shape 1x3 needs 24 bytes of data, and it has 8'
rows b.hdr '# Dimensions' '1'
refused 'b.cfl: index [0]: the imaginary part is 1' trafo --nodes b.cfl --coefficients f -o never.txt

refused 'x: shape 3x1 has no first or last axis of length 2, for the 2-dimensional shape 4x4 of --size' \
  adjoint --nodes x --values f --size 4x4 -o never.txt
refused 'f: shape 3 does not match the shape 4 of --size' \
  trafo --nodes x --coefficients f --size 4 -o never.txt
option 'f: shape 3 is not a batch of 2 for the shape 3 of the nodes in x' --batch 2
npy square.npy '|u1' '2, 2' '\0\01\02\03'
refused 'square.npy: shape 2x2 could have its 2 coordinates first or last' \
  trafo --nodes square.npy --coefficients square.npy -o never.txt
npy w.npy '|u1' '2, 3' '\01\02\03\04\05\06'
option 'w.npy: shape 2x3 has more than one weight a node' --weights w.npy
refused 'GB of memory, and th' adjoint --nodes x --values f --size 1099511627776 -o never.txt
rows large 1e308 1e308 1e308
refused 'the sums overflow' adjoint --nodes x --values large --size 4 -o never.txt
rows large 1e50 0 0
refused 'never.cfl: index [0, 0, 0]: 1e+50 is too large' adjoint --nodes x --values large --size 1 -o never.cfl

check 'no refusal left a file' same "$(find . -name 'never*' -o -name '.nfft3*')" ''
finish
