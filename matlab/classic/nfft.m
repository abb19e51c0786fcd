classdef nfft < nfft3.internal.classic_grid
%NFFT NFFT 3.5's class for the nonequispaced FFT. New scripts use nfft3.nfft.
%   P = nfft(D, N, M) plans for the sizes N in D dimensions, and M nodes.
%   P = nfft(D, N, M, n, m, FLAGS, FFTW_FLAGS) is as accurate as the grid n and the cut-off m are.
%
%   Set the M x D nodes P.x, and P.fhat. Then nfft_trafo(P) sets P.f to the sums of
%   fhat(k) exp(-2 pi i k.x), with k from -N/2. The first axis runs fastest.
%   nfft_adjoint(P) sets P.fhat from P.f. ndft_trafo and ndft_adjoint take direct sums.
%   nfft_solver(P, STEPS, FLAGS) improves P.fhat, or zeros, towards P.f. FLAGS is 1 for Landweber's
%   method, 2 for steepest descent, 4 for CGNR (default) or 8 for CGNE.

  methods
    function h = nfft(d, N, M, varargin)
      nfft3.internal.needs(nargin, 3, 'nfft');
      h.begin_grid('nfft', d, N, M, varargin);
    end

    function nfft_trafo(h)
      h.forward('auto');
    end

    function nfft_adjoint(h)
      h.backward('auto');
    end

    function ndft_trafo(h)
      h.forward('direct');
    end

    function ndft_adjoint(h)
      h.backward('direct');
    end

    function nfft_precompute_psi(h)
      h.ready_plan('auto');
    end

    function nfft_solver(h, steps, flags)
      nfft3.internal.needs(nargin, 2, 'nfft');
      if nargin < 3
        flags = 4;
      end
      solvers = {'landweber', 'steepest_descent', 'cgnr', 'cgne', 'cgnr'};
      solver = solvers{find([bitget(nfft3.internal.counts(flags, 'flags', 0), 1:4), 1], 1)};
      p = h.ready_plan('auto');
      f = h.needed(h.values, 'its values f');
      if nfft3.internal.counts(steps, 'the number of steps', 0) > 0
        f_hat = p.inverse(f, 'solver', solver, 'steps', steps, 'start', h.coefficients);
        h.coefficients = f_hat(:);
      end
    end
  end
end
