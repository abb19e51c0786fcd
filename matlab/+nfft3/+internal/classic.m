classdef classic < handle
%CLASSIC What the plans of NFFT 3.5's interface share: nodes, two vectors, and a transform.
%   A subclass lays these out as its module does. Here a node is a row, and the coefficients are
%   a column in the order of nfft3.plan. The numbers of the procedural calls stand for the same
%   objects: see nfft3.internal.numbered.

  properties (Hidden = true)
    kind            % of nfft3.plan
    about           % its third input
    settings = {}   % and the rest
    tolerance
    node_size       % [M, d]
    count           % of the coefficients
    scale = 1       % a factor for each coefficient
    is_real = false
    nodes
    coefficients
    values
    is_freed = false
  end

  properties (Hidden = true, Transient = true)
    engine          % the nfft3.plan, once it is needed
  end

  methods (Hidden = true)
    function begin(h, kind, about, node_size, count, tolerance)
      h.kind = kind;
      h.about = about;
      h.node_size = node_size;
      h.count = count;
      h.tolerance = tolerance;
    end

    % A plan with a size for each axis. GURU is empty, or holds n, m and flags.
    function begin_grid(h, kind, d, N, M, guru)
      d = nfft3.internal.counts(d, 'd', 1);
      is_sine = strcmp(kind, 'nfst');
      N = nfft3.internal.counts(N, 'N', 1 + is_sine, d);
      [n, m] = nfft3.internal.guru_sizes(N, guru);
      h.is_real = ~strcmp(kind, 'nfft');
      h.begin(kind, N - is_sine, [nfft3.internal.counts(M, 'M', 0), d], prod(N - is_sine), ...
              nfft3.internal.classic_tolerance(N, n, m));
    end

    function release(h)
      h.check_alive();
      h.is_freed = true;
      [h.engine, h.nodes, h.coefficients, h.values] = deal([]);
    end

    function check_alive(h)
      if h.is_freed
        error('nfft3:freed', 'the plan has been freed');
      end
    end

    % BY_COLUMNS says that the user has a point in each column.
    function x = checked_points(h, x, name, sizes, by_columns)
      h.check_alive();
      x = nfft3.internal.numbers(x, name, 'double');
      if by_columns
        sizes = fliplr(sizes);
      end
      if min(sizes) <= 1 && numel(x) == prod(sizes) && (isvector(x) || isempty(x))
        x = reshape(x, sizes);
      elseif ~isequal(size(x), sizes)
        error('nfft3:shape', '%s must have the size %s, not %s', name, mat2str(sizes), ...
              mat2str(size(x)));
      end
      if ~isreal(x)
        error('nfft3:type', '%s must be real', name);
      elseif ~all(isfinite(x(:)))
        [row, column] = find(~isfinite(x), 1);
        error('nfft3:value', '%s(%d, %d) is %g', name, row, column, x(row, column));
      end
      if by_columns
        x = x.';
      end
    end

    function v = checked_vector(h, v, name, count)
      h.check_alive();
      v = nfft3.internal.numbers(v, name, 'double');
      if numel(v) ~= count || ~(isvector(v) || isempty(v))
        error('nfft3:shape', '%s must be a vector of %d numbers, but has the size %s', name, ...
              count, mat2str(size(v)));
      elseif h.is_real && ~isreal(v)
        error('nfft3:type', '%s must be real', name);
      end
      v = v(:);
    end

    % Plans at once, as NFFT 3.5 does. If that fails, the old nodes stay.
    function take_nodes(h, nodes)
      h.engine = h.new_plan(nodes, 'auto');
      h.nodes = nodes;
    end

    function take_coefficients(h, f_hat)
      h.coefficients = h.checked_vector(f_hat, 'f_hat', h.count);
    end

    function p = new_plan(h, nodes, method)
      old = warning('off', 'nfft3:accuracy');  % the user named no tolerance
      restore = onCleanup(@() warning(old));
      p = nfft3.plan(h.kind, nodes, h.about, h.tolerance, 'method', method, h.settings{:});
    end

    function p = ready_plan(h, method)
      h.check_alive();
      if ~any(size(h.nodes)) || ~any(size(h.about))
        error('nfft3:state', 'the plan needs all its nodes first');
      elseif strcmp(method, 'direct')
        p = h.new_plan(h.nodes, method);
      else
        if isempty(h.engine)
          h.engine = h.new_plan(h.nodes, method);
        end
        p = h.engine;
      end
    end

    function v = needed(~, v, name)
      if ~any(size(v))
        error('nfft3:state', 'the plan needs %s first', name);
      end
    end

    % METHOD is 'auto' or 'direct'.
    function forward(h, method)
      p = h.ready_plan(method);
      f_hat = h.scaled(h.needed(h.coefficients, 'its coefficients'));
      h.values = p.trafo(f_hat);
    end

    function backward(h, method)
      p = h.ready_plan(method);
      f = h.needed(h.values, 'its values f');
      h.coefficients = h.scaled(reshape(p.adjoint(f), [], 1));
    end

    function f_hat = scaled(h, f_hat)
      if ~isscalar(h.scale) || h.scale ~= 1
        f_hat = h.scale .* f_hat;
      end
    end
  end
end
