#!/bin/sh
# The toolbox in Octave, with both layouts of complex numbers.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"

built=$top_builddir/matlab/toolbox
if [ ! -f "$built/+nfft3/+internal/gateway.mex" ]; then
  check_unless 'configure found no Octave' 'the toolbox'
  give_up
fi
export HOME="$scratch" XDG_CONFIG_HOME="$scratch" XDG_DATA_HOME="$scratch"

octave() {
  "$OCTAVE" --norc --no-history --quiet --eval "rand('state', 1); randn('state', 1); $1"
}

# with TOOLBOX CODE
with() {
  octave "addpath('$1', '$top_srcdir/tests/matlab'); $2"
}

passes() {
  with "$1" "[good, all] = test('$2.tst', 'quiet', stdout); exit(~(good == all && all > 0))"
}

cp -R "$built" split && cp "$top_builddir/matlab/split/gateway.mex" split/+nfft3/+internal/
for toolbox in "$built" "$scratch/split"; do
  for name in package classic refusals; do
    check "$name.tst with ${toolbox##*/}" passes "$toolbox" $name
  done
done

check 'every function has an example, which holds' with "$built" "run_examples('$built')"

check 'clear all and exit are safe with live plans' with "$built" "
  x = rand(1e5, 2);
  for round = 1:3
    p = nfft3.plan('nfft', x, [256 256]); p.adjoint(x(:, 1));
    q = nfft(2, [8 8], 1e5); q.x = x;
    number = nfft_init_1d(8, 1); nfft_set_x(number, 0);
    assert(nfft3.internal.gateway('live') == 3);
    setappdata(0, 'number', number);
    clear all;
    assert(fft([1 1]), [2 0]);
    assert(nfft3.internal.gateway('live') == 0);
    fresh = nfft_init_1d(8, 1);
    fail('nfft_get_f(getappdata(0, ''number''))', 'freed');
    x = rand(1e5, 2);
  end
  p = nfft3.plan('nfft', x, [8 8]); clear functions; fail('p.trafo(ones(8))', 'freed');
  p = nfft3.plan('nfft', x, [8 8]); nfft_set_x(nfft_init_1d(8, 1), 0);"

no_plots=
octave 'exit(~any(strcmp(available_graphics_toolkits(), "gnuplot")))' >/dev/null 2>&1 ||
  no_plots='no gnuplot'
for demo in transform:1e-8 scattered:0.05 sphere:1e-8 mri:0.15; do
  check_unless "$no_plots" "the demo ${demo%:*} draws" with "$built" "
    warning off all; graphics_toolkit gnuplot; figure('Visible', 'off');
    assert(nfft3.demos.${demo%:*}() < ${demo#*:});
    print('-dsvg', 'demo.svg'); assert(numel(fileread('demo.svg')) > 1e4); unlink('demo.svg');"
done

installs_as_package() {
  rm -f "$top_builddir"/nfft3-*.tar.gz # of other versions
  $MAKE -s -C "$top_builddir" octave-package || return 1
  octave "pkg prefix '$scratch/packages' '$scratch/packages'; pkg local_list '$scratch/list';
    pkg install -local $(echo "$top_builddir"/nfft3-*.tar.gz)" &&
    octave "pkg local_list '$scratch/list'; pkg load nfft3;
      assert(nfft3.nfft(0.25, [0; 0; 1]), -1i, 1e-10); assert(size(gl(1)), [2 8])"
}
check 'pkg install takes the package' installs_as_package

finish
