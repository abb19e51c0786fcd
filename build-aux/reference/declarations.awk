# Writes declarations/: a file for each library, with one declaration on each line.
# SPDX-License-Identifier: GPL-3.0-or-later

function begin_list(file, name,    suffix, real, fftw) {
  print "/* " (name == "common" ? "What all the libraries share." : "The interface of lib" name ".") \
    " See ../reference/README.md." >file
  print " * Made from the headers by `make reference`: do not edit." >file
  print " * SPDX-License-" "Identifier: GPL-3.0-or-later */" >file
  if (name !~ /^nfft3[fl]?$/) return
  # FFTW's types, as fftw3.h has them without <complex.h>.
  suffix = substr(name, 6)
  real = suffix == "f" ? "float" : suffix == "l" ? "long double" : "double"
  fftw = "fftw" suffix
  print "typedef " real " " fftw "_complex[2];" >file
  print "typedef struct " fftw "_plan_s *" fftw "_plan;" >file
  print "typedef unsigned " fftw "_r2r_kind;" >file
}

function list_declaration(code, is_symbol,    name, file) {
  name = library
  sub(/^nfft3/, "nfft3" precision(), name)
  if (top_header == "nfft3.h" && !is_symbol && !("NFFT3_REAL" in body)) name = "common"
  file = output "/declarations/" name ".cdef"
  if (!(file in begun)) begin_list(file, name)
  begun[file] = 1
  print code >file
}

# The value of a number, a shifted number, or a union of earlier flags; or else "".
function value_of(text,    term, count, i, sum) {
  gsub(/[() ]/, "", text)
  if (text ~ /^-?[0-9]+U?$/) return text + 0
  if (text ~ /^[0-9]+U?<<[0-9]+$/ && split(text, term, /U?<</)) return term[1] * 2 ^ term[2]
  count = split(text, term, /\|/)
  for (i = 1; i <= count; i++) {
    if (!(term[i] in constant)) return ""
    sum += constant[term[i]]
  }
  return sum
}

function list_constant(name, text,    value) {
  if ((value = value_of(text)) == "") return
  constant[name] = value
  list_declaration(sprintf("#define %s %.0f", name, value), 0)
}
