classdef nfst < nfft3.internal.classic_grid
%NFST NFFT 3.5's class for the sine transform. New scripts use nfft3.nfst.
%   P = nfst(D, N, M) plans for the sizes N in D dimensions, and M nodes.
%   P = nfst(D, N, M, n, m, FLAGS, FFTW_FLAGS) is as accurate as the grid n and the cut-off m are.
%
%   Set the M x D nodes P.x, and P.fhat. Then nfst_trafo(P) sets P.f to the sums of
%   fhat(k) prod(sin(2 pi k .* x)), with k from 1 to N - 1. The first axis runs fastest.
%   nfst_adjoint(P) sets P.fhat from P.f. ndst_trafo and ndst_adjoint take direct sums.

  methods
    function h = nfst(d, N, M, varargin)
      nfft3.internal.needs(nargin, 3, 'nfst');
      h.begin_grid('nfst', d, N, M, varargin);
    end

    function nfst_trafo(h)
      h.forward('auto');
    end

    function nfst_adjoint(h)
      h.backward('auto');
    end

    function ndst_trafo(h)
      h.forward('direct');
    end

    function ndst_adjoint(h)
      h.backward('direct');
    end
  end
end
