#!/bin/sh
# nfft3 mri, radon and iradon.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck source=tests/command/common.sh
. "${top_srcdir:?}/tests/command/common.sh"

# The whole grid of 2 x 2, and the image 1 2 / 3 4, whose last voxel lies at 0.
rows k.txt '0 0' '0 -0.5' '-0.5 0' '-0.5 -0.5'
rows cells.txt '0 0' '0 -1' '-1 0' '-1 -1'
rows s.txt 10 2 4 0
rows coils.txt '# shape: 2x4' 6 1.2 2.4 0 8 1.6 3.2 0
rows slices.txt '# shape: 2x1x4' 10 2 4 0 20 4 8 0
rows maps.txt '# shape: 2x2x2' 1.2 1.2 1.2 1.2 1.6 1.6 1.6 1.6
rows field.txt '0 0' '0 -25'
rows times.txt 0 0.01 0 0.01
mri='mri --trajectory k.txt --size 2x2 --tolerance 1e-9'

# BART's files, little-endian: numbers as the last two bytes of a float.
cfl() {
  name=$1
  rows "$name.hdr" '# Dimensions' "$2"
  shift 2
  for number; do
    case $number in
      0) bytes='\0000\0000' ;; -1) bytes='\0200\0277' ;; 2) bytes='\0000\0100' ;;
      4) bytes='\0200\0100' ;; 10) bytes='\0040\0101' ;;
    esac
    printf '\000\000%b\000\000\000\000' "$bytes"
  done >"$name.cfl"
}
cfl k '3 2 2' 0 0 0 0 -1 0 -1 0 0 -1 -1 0
cfl s '1 2 2 2 1 2' 10 2 4 0 0 0 0 0 4 0 0 0 2 2 2 2

bart_layout() {
  nfft3 mri --trajectory k.cfl --data s.cfl --size 2x2x1 --coils separate -o image.cfl || return
  same "$(sed -n 2p image.hdr)" '2 2 1 2 1 2 1 1 1 1 1 1 1 1 1 1 ' || return
  od -A n -v -t f4 image.cfl | awk '{ printf "%.3f %.3f\n", $1 + 1e-9, $3 + 1e-9 }' >values
  near values '2 6 4 8  0 0 0 0  2 2 2 2  0 0 0 4'
}

# shellcheck disable=SC2086 # $mri is a list of words
{
  check 'an image' gives '1 0 2 0 3 0 4 0' $mri --data s.txt
  check 'in other units' gives '1 0 2 0 3 0 4 0' \
    mri --trajectory cells.txt --units fov --size 2x2 --tolerance 1e-9 --data s.txt
  rows w.txt 0.25 0.25 0.25 0.25
  check 'by gridding' gives '1 0 2 0 3 0 4 0' $mri --data s.txt --method gridding --weights w.txt
  check 'the root sum of squares' gives '1 2 3 4' $mri --data coils.txt
  check 'a stack of slices' gives '1 0 2 0 3 0 4 0 2 0 4 0 6 0 8 0' $mri --data slices.txt
  check 'CG-SENSE' gives '.5 0 1 0 1.5 0 2 0' $mri --data coils.txt --sensitivities maps.txt
  rows turned.txt 10 '-2+4i' 4 '-4+4i'
  check 'a field map' gives '1 0 2 0 3 0 4 0' \
    $mri --data turned.txt --field-map field.txt --times times.txt
  check "BART's axes, units and scale" bart_layout

  cfl flat '1 4' 10 2 4 0
  refused "flat.cfl: shape 1x4 does not have the shape 2x2" \
    mri --trajectory k.cfl --data flat.cfl --size 2x2 -o out.txt
  rows nan.txt 1 2 nan 4
  rows three.txt 1 2 3
  refused 'three.txt: shape 3 does not match the shape 4 of the nodes in k.txt' \
    $mri --data three.txt -o out.txt
  refused 'nan.txt:3' $mri --data nan.txt -o out.txt
  refused 'the trajectory is in other units' \
    mri --trajectory cells.txt --size 2x2 --data s.txt -o out.txt
  refused 'resolves nothing: the trajectory is in other units' \
    mri --trajectory k.txt --units fov --size 64x64 --data s.txt -o out.txt
  refused '--size is needed' mri --trajectory k.txt --data s.txt -o out.txt
  refused 'maps.txt: has 2 coils, and s.txt has 1' \
    $mri --data s.txt --sensitivities maps.txt -o out.txt
  refused '--field-map and --times go together' $mri --data s.txt --field-map field.txt -o out.txt
  refused 'three.txt: shape 3x1 is not the shape 4' \
    $mri --data s.txt --field-map field.txt --times three.txt -o out.txt
}

rows cross.txt '0 1 0' '2 3 0' '0 0 0'
check 'sums of columns, and of rows from below' gives '2 4 0 0 5 1' \
  radon cross.txt --angles 2 --tolerance 1e-9

round_trip() {
  awk 'BEGIN { for (y = -16; y < 16; y++) for (x = -16; x < 16; x++)
    printf "%.9f%s", exp(-((x - 3) ^ 2 + (y + 1) ^ 2) / 8), x < 15 ? " " : "\n" }' >blob.txt
  nfft3 radon blob.txt -o sinogram.npy --picture sinogram.png "$@" >results || return
  gives "$(cat blob.txt)" iradon sinogram.npy --size 32 --picture slice.png
}
check 'iradon undoes radon' round_trip
check 'also about another centre' round_trip --detectors 40 --centre 17.25
check 'which it finds' within centre 17.25 0.01

rows radians.txt 0 1 2
rows frames.txt '1 1' '1 1'
refused 'cross.txt: shape 3x3 has 3 angles on its first axis, and --angles 5 has 5' \
  iradon cross.txt --angles 5 -o out.txt
refused 'whether they are radians' iradon cross.txt --angles radians.txt -o out.txt
refused 'frames.txt: shape 2x2 does not match the frames of cross.txt, whose shape is 3x3' \
  iradon cross.txt --white frames.txt -o out.txt
refused '--dark needs --white' iradon cross.txt --dark frames.txt -o out.txt
npy hole.npy '<f4' '1, 2' '\0\0\0\0\0\0\0300\0177'
refused 'hole.npy: index [0, 1]: NaN' iradon hole.npy -o out.txt

# A micro-CT from TomoPy, Argonne National Laboratory. The image holds the mass of a projection.
tooth() {
  from=$NFFT_TEST_DATA/tooth-ct
  nfft3 iradon "$from/data.npy" --angles "$from/theta.npy" --dark "$from/data_dark.npy" \
    --white "$from/data_white.npy" -o tooth.txt --picture tooth.png >results || return
  awk '!/^#/ { x = i % 640 - 320; y = int(i / 640) % 640 - 320; i++
    m += x * x + y * y < 290 ^ 2 ? $1 : 0 }
    END { print "mass: " m / 2 }' tooth.txt >>results
  within centre 296 0.5 && within mass 289.5 2.5
}
check_unless "$no_data" "the tooth's centre and mass" tooth

# Scott Haile Robertson's scan. A ball around the lungs is a fifth of the volume, with most of its power.
lung() {
  from=$NFFT_TEST_DATA/lung-mri
  nfft3 mri --trajectory "$from/traj_f32.npy" --data "$from/data.npy" --size 128x128x128 \
    --steps 3 -o - --picture lung.png 2>results | awk '
    !/^#/ { a = int(i / 16384) - 64; b = int(i / 128) % 128 - 64; c = i++ % 128 - 64
            power[a * a + b * b + c * c < 45 ^ 2] += $1 * $1 + $2 * $2 }
    END { print power[1] / power[0]; exit !(power[1] > power[0]) }'
}
check_unless "$no_data" 'the lungs stand out from the noise' lung

finish
