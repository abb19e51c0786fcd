## SPDX-License-Identifier: GPL-3.0-or-later

## As in the source, so that the links hold.
manualdir = $(docdir)/doc
dist_manual_DATA = doc/command.md doc/install.md doc/internals.md doc/matlab.md doc/methods.md doc/nfft.md \
	doc/nfct.md doc/nfft3.md doc/nnfft.md doc/nsfft.md doc/performance.md \
	doc/measurements.md doc/solver.md doc/sphere.md doc/nfsoft.md doc/fpt.md \
	doc/mpi.md doc/sums.md doc/mri.md doc/radon.md doc/polar.md doc/race.svg \
	doc/architecture.svg doc/choosing.md doc/gallery.md doc/tutorial.md

gallerydir = $(manualdir)/gallery
dist_gallery_DATA = doc/gallery/fit.png doc/gallery/iradon.png doc/gallery/mri.png \
	doc/gallery/periodogram.png doc/gallery/sinogram.png doc/gallery/sphere.png doc/gallery/sum.png

include build-aux/reference/Makefile.inc
