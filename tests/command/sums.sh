#!/bin/sh
# nfft3 sum.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck source=tests/command/common.sh
. "${top_srcdir:?}/tests/command/common.sh"

coulomb='sum --kernel one_over_modulus'
rows pair.txt 'x,y,charge' '0,0,5' '3,4,10'
rows places.txt '0 4' '6 8'
rows line.txt '0 1' '2 3'
rows waves.txt '0 1' '1 2i'
rows globe.txt 'weight lon lat' '2 0 90' '1 40 0'
rows pole.txt '90 0'
rows w.txt 12.566370614359172 4.1887902047863905
rows atoms.pqr 'REMARK a pair' 'ATOM      1  N   GLY A   1    -100.000-100.000-100.000 -2.000 1.8' \
  'HETATM10000  O   HOH  2A  -97.0 -96.0 -100.0 0.5 1.4 O' END

# shellcheck disable=SC2086 # $coulomb is a list of words
{
  check 'sums at the sources' gives '2 1' $coulomb --sources pair.txt
  check 'and their energy' within energy 10 1e-12
  check 'sums at targets' gives '4.583333333 2.5' $coulomb --sources pair.txt --targets places.txt
  check 'a gradient' gives '2 1' $coulomb --sources pair.txt --gradient g.txt
  check 'is a row for each target' near g.txt '0.24 0.32 -0.12 -0.16'
  check 'chosen columns' gives '2.5 1.25' $coulomb --sources pair.txt --columns y,charge
  check 'weights apart' gives '0.277350098 0.416025147 0 0.138675049' \
    $coulomb --sources places.txt --weights line.txt
  check 'complex weights' gives '0 2 1 0' $coulomb --sources waves.txt
  check 'an odd kernel' gives '-1.5 0.5' sum --kernel one_over_x --sources line.txt
  check 'a complex Gaussian' gives '1.619120 0.397532 0.198766 1.690440' \
    sum --kernel complex_gaussian -c 1+1i --sources waves.txt
  check 'on the sphere' gives 2.135335283 \
    sum --kernel spherical_gaussian --parameter 1 --sources globe.txt --targets pole.txt
  check 'by Legendre coefficients, for 1 + t' gives '5 4' \
    sum --kernel legendre --coefficients w.txt --sources globe.txt
  check 'a PQR file' gives '0.1 -0.4' $coulomb --sources atoms.pqr --targets atoms.pqr
  for sources in pair.txt line.txt waves.txt atoms.pqr; do
    check "a picture of $sources" nfft3 $coulomb --sources $sources --picture sums.png
  done
  check 'and of the globe' nfft3 sum --kernel poisson -c 0.5 --sources globe.txt --picture sums.png

  # FKBP with DMSO, from the examples of APBS.
  protein() {
    for part in 1d7h-dmso-complex 1d7h-min dmso-min; do
      nfft3 $coulomb --sources "$NFFT_TEST_DATA/protein/$part.pqr" || return
    done | awk '/^energy/ { e += n++ ? -$2 : $2 } END { printf "binding: %.13f\n", e }' >results
    within binding -0.0217266003795 1e-12
  }
  check_unless "$no_data" "the protein's binding energy" protein

  rows nan.txt '0 0 1' '1 nan 1'
  rows short.pqr 'HETATM 1 O TP3 5 1.0 2.0 3.0 0.5'
  rows spoilt.pqr 'ATOM 1 N GLY 1 1.0 2.0 3.0 0.5 1.8' 'ATOM 2 N GLY 1 1.0 ******** 3.0 0.5 1.8'
  rows models.pqr 'ATOM 1 N GLY 1 1 2 3 0.5 1.8' ENDMDL 'ATOM 1 N GLY 1 1 2 3 0.5 1.8'
  rows none.pqr END
  rows huge.txt '0 1e300' '1e-40 1e300'
  refused 'laplacian_rbf, complex_gaussian, poisson' sum --kernel coulomb --sources pair.txt
  refused 'gaussian needs --parameter' sum --kernel gaussian --sources pair.txt
  refused 'one_over_modulus takes no --parameter' $coulomb -c 1 --sources pair.txt
  refused 'c = -1: the parameter of gaussian' sum --kernel gaussian -c -1 --sources absent.txt
  refused 'h = 2: the parameter of poisson' sum --kernel poisson -c 2 --sources globe.txt
  refused 'needs --exponent' sum --kernel locally_supported -c 0.5 --sources globe.txt
  refused '--gradient is for the radial' sum --kernel poisson -c .5 --sources globe.txt --gradient g
  refused 'nan.txt:2: column 2' $coulomb --sources nan.txt
  refused 'nan.txt:2: column 2: a value is missing' sum --kernel poisson -c 0.5 --sources nan.txt
  refused 'pair.txt: has points of dimension 3, and line.txt has dimension 1' \
    $coulomb --sources line.txt --targets pair.txt
  refused 'w.txt: has 1 column' $coulomb --sources w.txt
  refused 'does not match the shape 1 of pole.txt' $coulomb --sources pole.txt --weights line.txt
  refused 'short.pqr:1: a number is missing' $coulomb --sources short.pqr
  refused "spoilt.pqr:2: y, '********'" $coulomb --sources spoilt.pqr
  refused 'models.pqr:3: a second model' $coulomb --sources models.pqr
  refused 'none.pqr: has no ATOM' $coulomb --sources none.pqr
  refused 'overflow' $coulomb --sources huge.txt
}

finish
