classdef nfsoft < nfft3.internal.classic_transform
%NFSOFT NFFT 3.5's class for the rotation group. New scripts use nfft3.nfsoft.
%   P = nfsoft(N, M, NFSOFT_FLAGS, NFFT_FLAGS, NFFT_CUTOFF, FPT_KAPPA, FFTW_SIZE) plans for the
%   degree N and M nodes. All but N and M may be left out.
%
%   Set P.x, which has a column (alpha; beta; gamma) for each node, and P.fhat, which has the
%   coefficient of d^l_mn(beta) exp(-i m alpha - i n gamma) at nfsoft_index(l, m, n). Then
%   nfsoft_trafo(P) sets P.f, and nfsoft_adjoint(P) sets P.fhat from P.f. NFSOFT_NORMALIZED and
%   NFSOFT_REPRESENT add the factor and the sign of nfft3.nfsoft.

  properties (Dependent = true)
    x
    fhat
  end

  properties (SetAccess = private)
    N
    M
    nfsoft_flags
    nfft_flags
    nfft_cutoff
    fpt_kappa
    fftw_size
  end

  properties (Hidden = true)
    places  % in fhat, of the coefficients in the library's order
  end

  methods
    function h = nfsoft(N, M, varargin)
      nfft3.internal.needs(nargin, 2, 'nfsoft');
      N = nfft3.internal.counts(N, 'N', 0);
      [flags, h.nfft_flags, m, h.fpt_kappa, h.fftw_size] = nfft3.internal.with_defaults( ...
          varargin, {'nfsoft_flags', 'nfft_flags', 'nfft_cutoff', 'fpt_kappa', 'fftw_size'}, ...
          {0, NFFT_OMP_BLOCKWISE_ADJOINT, 6, 1000, 4 * N + 4});
      h.N = N;
      h.M = nfft3.internal.counts(M, 'M', 0);
      h.nfsoft_flags = flags;
      h.nfft_cutoff = m;
      if nfft3.internal.has_flag(flags, NFSOFT_USE_NDFT)
        m = Inf;
      end
      lmn = nfft3.nfsoft_indices(N);
      h.places = nfsoft_index(lmn(:, 1), lmn(:, 2), lmn(:, 3));
      h.begin('nfsoft', N, [h.M, 3], numel(h.places), ...
              nfft3.internal.classic_tolerance(2 * N + 1, h.fftw_size, m));
      if ~nfft3.internal.has_flag(flags, NFSOFT_NORMALIZED)
        h.scale = sqrt(8 * pi^2 ./ (2 * lmn(:, 1) + 1));
      end
      if ~nfft3.internal.has_flag(flags, NFSOFT_REPRESENT)
        h.scale = h.scale .* (-1).^(max(lmn(:, 2), 0) + max(lmn(:, 3), 0));
      end
    end

    function set.x(h, x)
      h.take_nodes(h.checked_points(x, 'x', h.node_size, true));
    end

    function set.fhat(h, fhat)
      fhat = h.checked_vector(fhat, 'f_hat', h.count);
      h.coefficients = fhat(h.places);
    end

    function x = get.x(h)
      h.check_alive();
      x = h.nodes.';
    end

    function fhat = get.fhat(h)
      h.check_alive();
      fhat = h.coefficients;
      if ~isempty(fhat)
        fhat(h.places) = h.coefficients;
      end
    end

    function nfsoft_trafo(h)
      h.forward('auto');
    end

    function nfsoft_adjoint(h)
      h.backward('auto');
    end
  end
end
