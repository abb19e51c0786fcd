classdef fastsum < nfft3.internal.classic
%FASTSUM NFFT 3.5's class for fast summation. New scripts use nfft3.fastsum.
%   P = fastsum(D, KERNEL, C, FLAGS, n, p, EPS_I, EPS_B, NN_X, M_X, NN_Y, M_Y) plans for a kernel
%   of nfft3.fastsum, or 'cot', in D dimensions. The grids NN and the cut-offs M set the accuracy.
%   They may be left out: Y's are then those of X, and X's are 2n and p.
%
%   Set the sources P.x and the targets P.y, with a point in each row, and the weights P.alpha.
%   Then fastsum_trafo(P) or fastsum_trafo_direct(P) sets P.f. The sums do not use P.b: the n^D
%   Fourier coefficients of the kernel, made smooth within EPS_I of 0 and EPS_B of 1/2.

  properties (Dependent = true)
    x
    alpha
    y
  end

  properties (Dependent = true, SetAccess = private)
    f
    b
    N
  end

  properties (SetAccess = private)
    d
    kernel
    c
    flags
    n
    p
    eps_I
    eps_B
    nn_x
    m_x
    nn_y
    m_y
  end

  methods
    function h = fastsum(d, kernel, c, flags, n, p, eps_I, eps_B, varargin)
      nfft3.internal.needs(nargin, 8, 'fastsum');
      h.d = nfft3.internal.counts(d, 'd', 1);
      h.kernel = kernel;
      h.c = c;
      h.n = nfft3.internal.counts(n, 'n', 1);
      [h.flags, h.p, h.eps_I, h.eps_B] = nfft3.internal.with_defaults( ...
          {flags, p, eps_I, eps_B}, {'flags', 'p', 'eps_I', 'eps_B'}, {0, 0, 0, 0});
      if strcmp(kernel, 'cot')
        kernel = 'kcot';
      end
      h.settings = {'kernel', kernel, 'c', c};
      h.begin('fastsum', zeros(0, h.d), [0, h.d], 0, 0.1);
      h.new_plan(zeros(0, h.d), 'auto');  % refuses a bad kernel now
      h.about = [];
      [h.nn_x, h.m_x] = deal(2 * h.n, h.p);
      h.set_windows('x', varargin(1:min(2, end)));
      [h.nn_y, h.m_y] = deal(h.nn_x, h.m_x);
      h.set_windows('y', varargin(3:end));
    end

    function set.x(h, x)
      h.about = h.checked_points(x, 'x', [floor(numel(x) / h.d), h.d], false);
      if size(h.about, 1) ~= h.count
        h.coefficients = [];
      end
      h.count = size(h.about, 1);
      h.engine = [];
    end

    function set.y(h, y)
      h.nodes = h.checked_points(y, 'y', [floor(numel(y) / h.d), h.d], false);
      h.engine = [];
    end

    function set.alpha(h, alpha)
      h.needed(h.about, 'its sources x');
      h.coefficients = h.checked_vector(alpha, 'alpha', h.count);
    end

    function x = get.x(h)
      h.check_alive();
      x = h.about;
    end

    function y = get.y(h)
      h.check_alive();
      y = h.nodes;
    end

    function alpha = get.alpha(h)
      h.check_alive();
      alpha = h.coefficients;
    end

    function f = get.f(h)
      h.check_alive();
      f = h.values;
    end

    function N = get.N(h)
      N = h.count;
    end

    function b = get.b(h)
      steps = ((0:h.n - 1).' - floor(h.n / 2)) / h.n;
      r = steps;
      for t = 2:h.d
        r = hypot(r, shiftdim(steps, 1 - t));
      end
      smooth = nfft3.internal.gateway('regularised', h.settings{2}, h.c, r, h.p, h.eps_I, h.eps_B);
      b = reshape(fftshift(fftn(ifftshift(reshape(smooth, size(r))))), [], 1) / numel(r);
    end

    function fastsum_trafo(h)
      h.forward('auto');
    end

    function fastsum_trafo_direct(h)
      h.forward('direct');
    end
  end

  methods (Hidden = true)
    % The grid and the cut-off of SIDE, 'x' or 'y'. The tolerance is that of fastsum.h.
    function set_windows(h, side, given)
      names = {['nn_', side], ['m_', side]};
      [nn, m] = nfft3.internal.with_defaults(given, names, {h.(names{1}), h.(names{2})});
      h.(names{1}) = nn;
      h.(names{2}) = m;
      sigma = max(1, [h.nn_x, h.nn_y] / h.n);
      h.tolerance = max([1e-13, 0.1 * exp(-pi * (2 - 1 ./ sigma) .* max([h.m_x, h.m_y], 1))]);
      h.engine = [];
    end
  end
end
