## SPDX-License-Identifier: GPL-3.0-or-later

TESTS += tests/package/install.sh tests/package/dist.sh tests/package/cmocka-tap.sh \
	tests/package/bootstrap.sh
EXTRA_DIST += tests/package/install.sh tests/package/dist.sh tests/package/cmocka-tap.sh \
	tests/package/bootstrap.sh tests/package/tap.sh tests/package/user.c tests/package/outcomes.c
