classdef nfsft < nfft3.internal.classic_transform
%NFSFT NFFT 3.5's class for spherical harmonics. New scripts use nfft3.nfsft.
%   P = nfsft(N, M, NFSFT_FLAGS, KAPPA, NFFT_CUTOFF, FPT_FLAGS, NFFT_FLAGS) plans for the degree
%   N and M nodes. All but N and M may be left out.
%
%   Set P.x, which has a column (phi; theta) for each node, and P.fhat, an f_hat or what makes one.
%   Then nfsft_trafo(P) sets P.f, and nfsft_adjoint(P) sets P.fhat from P.f. nfsft_trafo_direct and
%   nfsft_adjoint_direct take direct sums. NFSFT_NORMALIZED makes the harmonics orthonormal, and
%   NFSFT_EQUISPACED sets (2N + 2)(N + 2) nodes.
%
%   See also f_hat, gl, cc.

  properties (Dependent = true)
    x
    fhat
  end

  properties (SetAccess = private)
    N
    M
    nfsft_flags
    kappa
    nfft_cutoff
    fpt_flags
    nfft_flags
  end

  methods
    function h = nfsft(N, M, varargin)
      nfft3.internal.needs(nargin, 2, 'nfsft');
      [flags, h.kappa, m, h.fpt_flags, h.nfft_flags] = nfft3.internal.with_defaults( ...
          varargin, {'nfsft_flags', 'kappa', 'nfft_cutoff', 'fpt_flags', 'nfft_flags'}, ...
          {0, 1000, 6, 0, NFFT_OMP_BLOCKWISE_ADJOINT});
      N = nfft3.internal.counts(N, 'N', 0);
      if N > 32768
        error('nfft3:limit', 'N = %d is past the limit of 32768', N);
      end
      h.N = N;
      h.M = nfft3.internal.counts(M, 'M', 0);
      h.nfsft_flags = flags;
      h.nfft_cutoff = m;
      if nfft3.internal.has_flag(flags, NFSFT_USE_NDFT + NFSFT_EQUISPACED) || N < 5
        m = Inf;
      end
      if nfft3.internal.has_flag(flags, NFSFT_EQUISPACED)
        [theta, phi] = ndgrid(pi * (0:N + 1) / (N + 1), pi * (-N - 1:N) / (N + 1));
        h.nodes = [theta(:), mod(phi(:), 2 * pi)];
        h.M = numel(theta);
      end
      h.begin('nfsft', N, [h.M, 2], (N + 1)^2, ...
              nfft3.internal.classic_tolerance(2 * N + 1, 4 * N, m));
      if ~nfft3.internal.has_flag(flags, NFSFT_NORMALIZED)
        h.scale = sqrt(4 * pi ./ (2 * floor(sqrt(0:h.count - 1).') + 1));
      end
    end

    function set.x(h, x)
      nodes = fliplr(h.checked_points(x, 'x', h.node_size, true));
      if ~nfft3.internal.has_flag(h.nfsft_flags, NFSFT_EQUISPACED)
        h.take_nodes(nodes);
      end
    end

    function set.fhat(h, fhat)
      if ~isscalar(fhat) || isobject(fhat)
        fhat = f_hat(fhat);
        fhat = fhat.f_hat;
      end
      h.take_coefficients(fhat);
    end

    function x = get.x(h)
      h.check_alive();
      x = fliplr(h.nodes).';
    end

    function fhat = get.fhat(h)
      h.check_alive();
      fhat = [];
      if ~isempty(h.coefficients)
        fhat = f_hat();
        fhat.f_hat = h.coefficients;
      end
    end

    function nfsft_trafo(h)
      h.forward('auto');
    end

    function nfsft_adjoint(h)
      h.backward('auto');
    end

    function nfsft_trafo_direct(h)
      h.forward('direct');
    end

    function nfsft_adjoint_direct(h)
      h.backward('direct');
    end
  end
end
