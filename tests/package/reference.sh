#!/bin/sh
# The reference and the lists of declarations are current, whole and true to the headers.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck disable=SC2046,SC2086 # compilers and their flags are lists of words
#
# Each check is also run on a spoilt copy, where it must fail and name the fault.

# shellcheck source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"

include=$top_srcdir/include
doc=$top_srcdir/doc

generate() {
  sh "$top_srcdir/build-aux/reference/generate" "$@"
}

# finds FAULT COMMAND...
finds() {
  fault=$1
  shift
  if "$@" >"$scratch/said" 2>&1; then echo "it passed without finding $fault" && return 1; fi
  cat "$scratch/said"
  grep -qF -- "$fault" "$scratch/said"
}

# spoil FILE SED-SCRIPT: enters a fresh copy of include/ and doc/, with that file edited.
spoil() {
  cd "$(mktemp -d "$scratch/copy.XXXXXX")" && mkdir doc && cp -R "$include" . &&
    cp -R "$doc/declarations" "$doc/reference" doc && chmod -R u+w . &&
    sed "$2" "$top_srcdir/$1" >"$1" && ! cmp -s "$1" "$top_srcdir/$1"
}

# ---- Comments

mkdir made
check 'every call has its own comment' generate "$include" made

misses_a_comment() {
  spoil include/nfft3/nfft.h '/^\/\* Frees a plan/d' &&
    finds 'nfft_destroy has no comment' generate include doc && diff -r "$doc/reference" doc/reference
}
check 'a call without one is refused, and nothing is written' misses_a_comment

shares_a_comment() {
  spoil include/nfft3/nfct.h 's/^void NFFT3_OWN(destroy).*/&\
void NFFT3_OWN(added)(void);/' && finds 'nfst_added has no comment' generate include doc
}
check "so is a call under its neighbour's" shares_a_comment

# ---- The files in doc/

# is_current INCLUDE-FOLDER DOC-FOLDER
is_current() {
  fresh=$(mktemp -d "$scratch/fresh.XXXXXX") && generate "$1" "$fresh" || return
  diff -r "$2/declarations" "$fresh/declarations" && diff -r "$2/reference" "$fresh/reference" && return
  echo 'Run make reference, or build-aux/reference/generate.'
  return 1
}
check 'the lists and the reference are current' is_current "$include" "$doc"

# renews FILE SED-SCRIPT FAULT
renews() {
  spoil "$1" "$2" && finds "$3" is_current include doc && generate include doc && is_current include doc
}
check 'a changed declaration is found, and renewed' \
  renews include/nfft3/grid.h 's/ int t,/ long t,/' 'nfftl_get_phi_hat(const nfftl_plan *plan, long t,'
check 'so is a changed comment' renews include/nfft3/nfft.h 's/Frees a plan/Ends a plan/' 'Ends a plan'

# links_hold REFERENCE-FOLDER: each leads to one heading, by GitHub's rule for anchors.
links_hold() (
  cd "$1" && awk '
    /^#+ / {
      anchor = tolower($0)
      sub(/^#+ /, "", anchor); gsub(/ /, "-", anchor); gsub(/[^-a-z0-9_]/, "", anchor)
      headings[FILENAME "#" anchor]++
    }
    { headings[FILENAME] = 1 }
    /^```/ { code = !code }
    !code && !/^  / {
      for (text = $0; match(text, /\]\([^.)][^)]*\)/); text = substr(text, RSTART + RLENGTH)) {
        target = substr(text, RSTART + 2, RLENGTH - 3)
        links[(target ~ /^#/ ? FILENAME : "") target] = FILENAME
      }
    }
    END {
      for (target in links) if (headings[target] != 1) { print links[target] ": " target; failed = 1 }
      exit failed
    }' $(printf '%s\n' *.md)
)
check "the reference's links" links_hold "$doc/reference"

breaks_a_link() {
  spoil doc/reference/nfft.md '/^### nfft_create$/d' && finds nfft.md#nfft_create links_hold doc/reference
}
check 'a broken one is found' breaks_a_link

# ---- The lists, by the compiler

if [ -n "$MPI_FOUND" ]; then mpi=_mpi; else mpi=; fi

# lists_in DECLARATIONS-FOLDER [_mpi]: in the order of use.
lists_in() {
  cat "$1/common.cdef" "$1/nfft3.cdef" "$1/nfft3f.cdef" "$1/nfft3l.cdef" \
    "$1/nfft3_applications.cdef" ${2:+"$1"/*_mpi.cdef}
}

# agrees_with_headers DECLARATIONS-FOLDER: blanks aside, the compiler's own preprocessor gives each
# declaration, other than FFTW's.
agrees_with_headers() {
  { echo '#include <stddef.h>' && echo 'typedef int MPI_Comm;' && lists_in "$1" _mpi; } >alone.c
  {
    printf '#include <%s.h>\n' nfft3 nfft3util nfft3/fastsum nfft3$mpi
    lists_in "$1" $mpi | sed -n 's/^#define \(.*\) \(.*\)/_Static_assert(\1 == \2, "\1");/p'
  } >again.c
  flags="-std=c11 $($PKG_CONFIG --cflags fftw3) $MPI_CFLAGS"
  $CC -std=c11 -pedantic -Werror -c alone.c && $CC -I"$include" $flags -c again.c &&
    $CC -I"$include" $flags -E again.c >expanded || return
  lists_in "$1" $mpi | awk '
    NR == FNR { if (!/^#/) { gsub(/[ \t]|__extension__/, ""); text = text $0 } next }
    /;$/ && !/^typedef [a-z_ ]*fftw[fl]?_(complex\[2\]|plan_s .*|r2r_kind);$/ {
      line = $0
      gsub(/ /, "")
      if (!index(text, $0)) { print "no header has " line; failed = 1 }
    }
    END { exit failed }' expanded -
}
check 'the lists are C by themselves, and have the types and values of the headers' \
  agrees_with_headers "$doc/declarations"

# disagrees LIST SED-SCRIPT FAULT
disagrees() {
  spoil "doc/declarations/$1" "$2" && finds "$3" agrees_with_headers doc/declarations
}
check 'a wrong type is found' disagrees nfft3f.cdef '/nfftf_set_nodes/s/float/double/' nfftf_set_nodes
check 'so is a wrong value' disagrees common.cdef 's/PRE_PSI 16/PRE_PSI 17/' PRE_PSI
check 'so is a wrong member' disagrees nfft3.cdef 's/int d, J;/int J, d;/' nsfft_plan

# The system's packages serve its own Python, which need not be the first on the PATH.
no_cffi='no Python with cffi'
for python in python3 /usr/bin/python3; do
  if $python -c 'import cffi' 2>errors; then no_cffi='' && break; fi
done

# cffi_takes DECLARATIONS-FOLDER
cffi_takes() {
  { echo 'typedef int MPI_Comm;' && lists_in "$1" _mpi; } |
    $python -W error::UserWarning -c 'import cffi, sys; cffi.FFI().cdef(sys.stdin.read())'
}
check_unless "$no_cffi" 'cffi takes the lists as they are' cffi_takes "$doc/declarations"

cffi_refuses() {
  spoil doc/declarations/common.cdef 's/PRE_PSI 16/PRE_PSI (1U << 4)/' &&
    finds PRE_PSI cffi_takes doc/declarations
}
check_unless "$no_cffi" 'it would not take a macro as the header has it' cffi_refuses

# ---- The libraries

# Version names are of type A. The others that are left out come from the linker and the sanitizers.
public_symbols() {
  nm -D --defined-only "$1" | awk 'NF == 3 && $2 != "A" && $3 !~ /@NFFT3_PRIVATE$/ &&
    $3 !~ /^_(init|fini|end|edata|_bss_start|_odr_asan.*)$/ { sub(/@.*/, "", $3); print $3 }'
}

# listed_symbols DOC-FOLDER LIBRARY
listed_symbols() {
  name=${2##*/lib}
  sed -n -e '/^typedef/d' -e '/[{]/d' -e 's/(.*;$/;/' -e 's/.*[ *]\(.*\);$/\1/p' \
    "$1/declarations/${name%.so}.cdef"
}

# covers DOC-FOLDER LIBRARY: the reference names a call in a heading, or among those in other precisions.
covers() {
  public_symbols "$2" >public && [ -s public ] && listed_symbols "$1" "$2" >listed || return
  grep -h -e '^### ' -e '^In `' "$1"/reference/*.md | tr -cs 'A-Za-z0-9_' '\n' >described
  ! {
    grep -vxFf listed public | sed 's/^/the list lacks /'
    grep -vxFf described public | sed 's/^/the reference lacks /'
  } | grep .
}

# exports_its_list LIBRARY
exports_its_list() {
  public_symbols "$1" >public && listed_symbols "$doc" "$1" >listed && [ -s listed ] || return
  ! grep -vxFf public listed | sed 's/^/the library lacks /' | grep .
}

# A library with one public call, and one private.
cat >small.c <<END
void nfft_set_nodes(void) {}
void nfft_within(void) {}
END
echo 'NFFT3_PRIVATE { nfft_within; };' >small.map
no_versions=
$CC -shared -fPIC small.c -Wl,--version-script=small.map -o libnfft3.so 2>errors ||
  no_versions='without symbol versions, private calls look public'
no_shared=$no_versions
[ -f "$top_builddir/.libs/libnfft3.so" ] || no_shared='no shared ELF libraries'

for library in "$top_builddir"/.libs/libnfft3*.so; do
  check_unless "$no_shared" "both have every public call of ${library##*/}" covers "$doc" "$library"
  check_unless "$no_shared" "${library##*/} has every call of its list" exports_its_list "$library"
done
check_unless "$no_versions" 'a private call need not be in them' covers "$doc" "$scratch/libnfft3.so"

# lacks FILE SED-SCRIPT FAULT
lacks() {
  spoil "$1" "$2" && finds "$3" covers doc "$scratch/libnfft3.so"
}
check_unless "$no_versions" 'a call that the list lacks is found' \
  lacks doc/declarations/nfft3.cdef '/ nfft_set_nodes(/d' 'the list lacks nfft_set_nodes'
check_unless "$no_versions" 'so is one that the reference lacks' \
  lacks doc/reference/nfft.md '/^### nfft_set_nodes$/d' 'the reference lacks nfft_set_nodes'
check_unless "$no_versions" 'so is one that the library lacks' \
  finds 'the library lacks nfft_create' exports_its_list "$scratch/libnfft3.so"

finish
