classdef classic_fpt < nfft3.internal.classic
%CLASSIC_FPT The set of NFFT 3.5's fpt calls. Its nodes are the rows of a recurrence.

  properties
    most    % degree
    first   % k_start
  end

  methods
    function h = classic_fpt(t, flags)
      nfft3.internal.counts(flags, 'flags', 0);
      if nfft3.internal.counts(t, 't', 0) > 20
        error('nfft3:limit', 't = %d is past the limit of 20', t);
      end
      h.most = 2^double(t);
      h.begin('fpt', 0, [], 0, 1e-13);
    end

    % Entry k + 2 of each vector gives p_(k+1), and gamma(1) is p_0.
    function precompute(h, alpha, beta, gamma, k_start)
      columns = {alpha, beta, gamma};
      names = {'alpha', 'beta', 'gamma'};
      for i = 1:3
        column = nfft3.internal.column(columns{i}, names{i});
        if numel(column) <= h.most
          error('nfft3:shape', '%s must have at least %d numbers, not %d', names{i}, ...
                h.most + 1, numel(column));
        end
        column(1:double(i < 3)) = 0;  % not read
        columns{i} = h.checked_points(column(1:h.most + 1), names{i}, [h.most + 1, 1], false);
      end
      first = h.checked_degree(k_start, 'k_start', 0);
      rows = [columns{:}];
      h.take_nodes(rows(2:end, :));
      h.first = first;
      h.scale = rows(1, 3);
    end

    function b = trafo(h, method, a, k_end, flags)
      p = h.ready_plan(method);
      k_end = h.checked_degree(k_end, 'k_end', h.first);
      f_hat = zeros(h.most + 1, 1);
      f_hat(h.first + 1:k_end + 1) = h.checked_vector(a, 'a', k_end + 1 - h.first);
      b = p.trafo(h.scaled(f_hat));
      b = b(1:k_end + 1);
      if nfft3.internal.has_flag(flags, FPT_FUNCTION_VALUES)
        b = nfft3.nfct(h.chebyshev_nodes(k_end), b, h.tolerance);
      end
    end

    function a = transposed(h, method, b, k_end, flags)
      p = h.ready_plan(method);
      k_end = h.checked_degree(k_end, 'k_end', h.first);
      b = h.checked_vector(b, 'b', k_end + 1);
      if nfft3.internal.has_flag(flags, FPT_FUNCTION_VALUES)
        b = nfft3.nfct_adjoint(h.chebyshev_nodes(k_end), b, k_end + 1, h.tolerance);
      end
      a = h.scaled(p.adjoint([b; zeros(h.most - k_end, 1)]));
      a = a(h.first + 1:k_end + 1);
    end

    function k = checked_degree(h, k, name, least)
      k = nfft3.internal.counts(k, name, least);
      if k > h.most
        error('nfft3:value', '%s = %d is past the degree %d of the set', name, k, h.most);
      end
    end

    function x = chebyshev_nodes(~, k_end)
      x = ((0:k_end).' + 0.5) / (2 * k_end + 2);
    end
  end
end
