# A part of install.sh: the manual's snippets work with what is installed.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck shell=sh disable=SC2046,SC2086,SC2154 # install.sh sets the variables

doc=$top_srcdir/doc

# blocks LANGUAGE FILE [NUMBER]: all those of a page, or one.
blocks() {
  awk -v wanted="\`\`\`$1" -v number="${3-}" '
    /^```/ { inside = $0 == wanted && (++seen == number || number == ""); next } inside' "$2"
}

# What a page's fragments take for granted, beside the arrays of fragment.c.
setting() {
  case $1 in
    nfct | mpi) echo 'NFFT_INT N[] = {4, 5, 6};' ;;
    nfft) echo 'nfft_plan *plan; nfft_create(&plan, d, (NFFT_INT[]){4, 5, 6}, 1e-9);
      NFFT_INT order[100]; fftw_complex *sorted = f, *measured = data;' ;;
    measurements) echo 'double *t = x, *error = NULL, value, rms, period;' ;;
    radon) echo 'double *sinogram = data;' ;;
    nfft3) echo 'nfft_plan p; int N[] = {8, 8, 8}, n[] = {16, 16, 16}, m = 4; unsigned flags = 0;' ;;
    solver) echo 'nfft_plan *plan; nfft_create(&plan, d, (NFFT_INT[]){2, 3, 2}, 1e-9); nfft_set_nodes(plan, M, x);' ;;
    sphere) echo 'NFFT_INT N = 16; nfft_vrand_unit_complex(x, M);' ;;
    *) echo 'NFFT_INT N = 16, T = 48, R = 24, J = 2;' ;;
  esac
}

# Any error or warning of a call fails it.
fragments_run() {
  page=$1 launcher='' package=nfft3_applications
  [ "$page" != nfft ] || package='nfft3 nfft3f'
  [ "$page" != mpi ] || launcher='on_ranks 2' package=nfft3_mpi
  for number in $(seq "$(grep -c '^```c$' "$doc/$page.md")"); do
    { setting "$page" && echo '{' && blocks c "$doc/$page.md" "$number" && echo '}'; } >fragment.h
    $CC $CFLAGS -Wall -Wno-unused -Werror -I. $MPI_CFLAGS ${launcher:+-DWITH_MPI} "$top_srcdir/tests/package/fragment.c" \
      $($PKG_CONFIG $static_only --cflags --libs $package) ${launcher:+$MPI_LIBS} $LDFLAGS -o program &&
      ASAN_OPTIONS=detect_leaks=0 $launcher ./program || return
  done
}

for file in "$doc"/*.md; do
  page=$(basename "$file" .md)
  if [ "$page" = tutorial ] || [ -z "$(blocks c "$file")" ]; then continue; fi
  [ "$page" = mpi ] && reason=$no_mpi || reason=
  check_unless "$reason" "the C fragments of $page.md" fragments_run "$page"
done

# The page's commands print its blocks of text, among other lines.
followed() {
  mkdir "$1" && cd "$1" && blocks c "$doc/$1.md" >tones.c || return
  {
    echo "cc() { command $CC $CFLAGS \"\$@\" $LDFLAGS; }"
    echo "pkg_config() { $PKG_CONFIG $static_only \"\$@\"; }"
    blocks sh "$doc/$1.md" | sed 's/pkg-config/pkg_config/'
  } | PATH=${command%/*}:$PATH sh -e >printed || return
  cat printed
  ! blocks text "$doc/$1.md" | grep -vxFf printed || return
  sed -n 's/^!\[.*(gallery\/\(.*\))$/\1/p' "$doc/$1.md" | xargs -r ls
}
for page in tutorial gallery; do
  check_unless "$no_command" "$page.md, step by step" followed $page
done

# Their files are the reader's own, so they get as far as looking for those.
command_lines_parse() {
  mkdir lines && cd lines || return
  for page in "$doc"/*.md; do
    case $page in */tutorial.md | */gallery.md) ;; *) blocks sh "$page" ;; esac
  done | sed -e :a -e '/\\$/N; s/\\\n//; ta' | sed -n 's/ *#.*//; s/^nfft3 \(.*\.\)/\1/p' >../commands
  [ -s ../commands ] && while read -r line; do
    "$command" $line 2>&1 </dev/null | grep 'cannot read: No such file' || same "$line" parsed || return
  done <../commands
}
check_unless "$no_command" "the other pages' command lines" command_lines_parse

check_unless "$no_toolbox" 'the snippet of matlab.md' env -u LD_LIBRARY_PATH "$OCTAVE" --norc \
  --no-history --eval "addpath('$toolbox'); $(blocks matlab "$doc/matlab.md")
    assert(norm(nfft3.nfft(x, f_hat) - f) < 1e-6 * norm(f))"

links_lead_somewhere() {
  ! for page in "$top_srcdir"/*.md "$doc"/*.md; do
    grep -o '\]([^):]*)' "$page" | sed 's/^..//; s/.$//' | while IFS='#' read -r file anchor; do
      target=${file:+${page%/*}/$file}
      [ -e "${target:=$page}" ] && { [ -z "$anchor" ] || sed -n 's/^##* //p' "$target" |
        tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-' | grep -qx "$anchor"; } || echo "$page: $file#$anchor"
    done
  done | grep .
}
check "the manual's links" links_lead_somewhere
