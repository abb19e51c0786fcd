## SPDX-License-Identifier: GPL-3.0-or-later
## tests/package/examples.sh runs these.

check_PROGRAMS += examples/nfft/lines
examples_nfft_lines_LDADD = libnfft3.la -lm
