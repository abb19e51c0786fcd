classdef classic_grid < nfft3.internal.classic_transform
%CLASSIC_GRID The properties that the classes nfft, nfct and nfst share.

  properties (Dependent = true)
    x            % the nodes, M x d
    fhat         % the coefficients: an N(1) x ... x N(d) array as a column
    num_threads  % of new plans
  end

  properties (Dependent = true, SetAccess = private)
    d
    N
    M
  end

  methods
    function set.x(h, x)
      h.take_nodes(h.checked_points(x, 'x', h.node_size, false));
    end

    function set.fhat(h, fhat)
      if isequal(size(fhat), h.about)
        fhat = fhat(:);
      end
      h.take_coefficients(fhat);
    end

    function set.num_threads(h, count)
      nfft3.threads(count);
      h.engine = [];
    end

    function x = get.x(h)
      h.check_alive();
      x = h.nodes;
      if ~h.is_real
        x = x - floor(x + 0.5) .* (x < -0.5 | x >= 0.5);
      end
    end

    function fhat = get.fhat(h)
      h.check_alive();
      fhat = h.coefficients;
    end

    function count = get.num_threads(~)
      count = nfft3.threads();
    end

    function d = get.d(h)
      d = h.node_size(2);
    end

    function N = get.N(h)
      N = h.about + strcmp(h.kind, 'nfst');
      if h.is_real
        N = N.';
      end
    end

    function M = get.M(h)
      M = h.node_size(1);
    end
  end
end
