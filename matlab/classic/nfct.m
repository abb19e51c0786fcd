classdef nfct < nfft3.internal.classic_grid
%NFCT NFFT 3.5's class for the cosine transform. New scripts use nfft3.nfct.
%   P = nfct(D, N, M) plans for the sizes N in D dimensions, and M nodes.
%   P = nfct(D, N, M, n, m, FLAGS, FFTW_FLAGS) is as accurate as the grid n and the cut-off m are.
%
%   Set the M x D nodes P.x, and P.fhat. Then nfct_trafo(P) sets P.f to the sums of
%   fhat(k) prod(cos(2 pi k .* x)), with k from 0 to N - 1. The first axis runs fastest.
%   nfct_adjoint(P) sets P.fhat from P.f. ndct_trafo and ndct_adjoint take direct sums.

  methods
    function h = nfct(d, N, M, varargin)
      nfft3.internal.needs(nargin, 3, 'nfct');
      h.begin_grid('nfct', d, N, M, varargin);
    end

    function nfct_trafo(h)
      h.forward('auto');
    end

    function nfct_adjoint(h)
      h.backward('auto');
    end

    function ndct_trafo(h)
      h.forward('direct');
    end

    function ndct_adjoint(h)
      h.backward('direct');
    end
  end
end
