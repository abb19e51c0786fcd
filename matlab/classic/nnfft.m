classdef nnfft < nfft3.internal.classic_transform
%NNFFT NFFT 3.5's class for nonequispaced frequencies. New scripts use nfft3.nnfft.
%   P = nnfft(D, N_TOTAL, M, N) plans for N_TOTAL frequencies and M nodes in D dimensions.
%   P = nnfft(D, N_TOTAL, M, N, N1, m, FLAGS) is as accurate as the grid N1 and the cut-off m are.
%
%   Set the M x D nodes P.x, the N_TOTAL x D matrix P.v, and P.fhat. Then nnfft_trafo(P) sets P.f
%   to exp(-2i * pi * x * diag(N) * v') * fhat. nnfft_trafo_direct takes direct sums.

  properties (Dependent = true)
    x
    v
    fhat
  end

  properties (SetAccess = private)
    d
    N_total
    M
    N
    N1
  end

  properties (Hidden = true)
    frequencies  % v as it was given
  end

  methods
    function h = nnfft(d, N_total, M, N, varargin)
      nfft3.internal.needs(nargin, 4, 'nnfft');
      h.d = nfft3.internal.counts(d, 'd', 1);
      h.N_total = nfft3.internal.counts(N_total, 'N_total', 0);
      h.M = nfft3.internal.counts(M, 'M', 0);
      N = nfft3.internal.counts(N, 'N', 1, h.d);
      [n, m] = nfft3.internal.guru_sizes(N, varargin);
      h.N = N.';
      h.N1 = n.';
      h.begin('nnfft', [], [h.M, h.d], h.N_total, nfft3.internal.classic_tolerance(N, n, m));
    end

    function set.x(h, x)
      h.nodes = h.checked_points(x, 'x', h.node_size, false);
      h.engine = [];
    end

    function set.v(h, v)
      h.frequencies = h.checked_points(v, 'v', [h.N_total, h.d], false);
      h.about = h.frequencies .* h.N.';
      h.engine = [];
    end

    function set.fhat(h, fhat)
      h.take_coefficients(fhat);
    end

    function x = get.x(h)
      h.check_alive();
      x = h.nodes;
    end

    function v = get.v(h)
      h.check_alive();
      v = h.frequencies;
    end

    function fhat = get.fhat(h)
      h.check_alive();
      fhat = h.coefficients;
    end

    function nnfft_precompute_psi(h)
      h.ready_plan('auto');
    end

    function nnfft_trafo(h)
      h.forward('auto');
    end

    function nnfft_trafo_direct(h)
      h.forward('direct');
    end
  end
end
