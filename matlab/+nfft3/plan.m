classdef plan < handle
%PLAN A transform that is planned once, and applied many times.
%   P = nfft3.plan(KIND, X, ABOUT) plans for the nodes in the rows of X.
%   P = nfft3.plan(KIND, X, ABOUT, TOLERANCE, NAME, VALUE, ...) has options.
%
%     KIND                    ABOUT
%     'nfft', 'nfct'          the sizes of f_hat
%     'nfst'                  the sizes of f_hat
%     'nnfft'                 the frequencies, in rows
%     'nsfft'                 the level J
%     'nfsft', 'nfsoft'       the degree N
%     'fpt'                   [], with the recurrence for X
%     'fastsum'               the sources, with the targets for X
%
%   F = P.trafo(F_HAT), F_HAT = P.adjoint(F) and [F_HAT, REPORT] = P.inverse(F, ...) work as the
%   functions nfft3.KIND, nfft3.KIND_adjoint and nfft3.KIND_inverse do. Further axes of an input
%   are a batch. Single nodes make a plan in single precision. A result is single if the plan,
%   the nodes or the input are. The plan is freed with its last copy, or by delete(P).
%
%   The tolerance bounds the relative l2 error. It is 1e-10 by default, or 1e-5 in single.
%
%     'sign'       of the exponent: -1 or +1                         nfft, nnfft, nsfft
%     'period'     of the nodes: 1, or 2*pi, say                     nfft, nfct, nfst, nsfft
%     'order'      'centered', or 'fft' for the order of fftn        nfft
%     'method'     'auto', 'gridding', or 'direct' for plain sums
%                  'in_place' saves memory; 'taylor', 'two_point_taylor'   nfft
%     'precision'  'single' is faster, and double nodes keep their digits; or 'double'
%     'threads'    at most so many
%     'kernel', 'c'   see nfft3.fastsum
%
%   The inverse minimises sum(weights .* abs(f - trafo(f_hat)).^2) +
%   regularisation^2 * sum(abs(f_hat).^2 ./ damping). REPORT has its steps and relative residual.
%
%     'weights', 'damping', 'regularisation'   by default 1, 1 and 0
%     'steps'      at most so many; without it, a solve that does not converge warns
%     'start'      the first guess
%     'solver'     'auto', 'landweber', 'steepest_descent', 'cgnr', 'cgne' or 'toeplitz'
%
%   Example:
%     p = nfft3.plan('nfft', rand(500, 2) - 0.5, [8 12]);
%     f_hat = randn(8, 12);
%     assert(norm(p.inverse(p.trafo(f_hat)) - f_hat) < 1e-6)
%
%   See also nfft3.nfft, nfft3.density_weights.

  properties (SetAccess = private)
    kind        % the transform's name
    shape       % the sizes of one array of coefficients
    M           % the number of values
    precision   % 'single' or 'double'
    tolerance
  end

  % Not private: after `clear functions`, Octave would deny the object its own members.
  properties (Hidden = true, Transient = true)
    number = 0  % the gateway's
    is_complex
    gives_single
  end

  methods
    function p = plan(kind, x, about, varargin)
      if nargin < 3
        error('nfft3:call', 'a plan needs a kind, the nodes and a size: see help nfft3.plan');
      end
      kinds = {'nfft', 'nfct', 'nfst', 'nnfft', 'nsfft', 'nfsft', 'nfsoft', 'fpt', 'fastsum'};
      kind = kinds{nfft3.internal.choice(kind, 'the kind', kinds)};
      p.gives_single = isa(x, 'single') || (any(strcmp(kind, {'nnfft', 'fastsum'})) && ...
                                            isa(about, 'single'));
      is_single = isa(x, 'single') && ~strcmp(kind, 'fastsum');
      if strcmp(kind, 'nnfft')
        is_single = is_single && isa(about, 'single');
      end
      precisions = {'double', 'single'};
      points = precisions{1 + is_single};
      chosen = nfft3.internal.options( ...
          struct('tolerance', [], 'threads', [], 'sign', [], 'order', [], 'period', [], ...
                 'method', [], 'precision', points, 'kernel', '', 'c', 0), varargin);
      precision = precisions{nfft3.internal.choice(chosen.precision, 'precision', precisions)};
      [command, tolerance] = deal('single_plan', 1e-5);
      if strcmp(precision, 'double')
        [command, tolerance, points] = deal('plan', 1e-10, 'double');
      end
      if isnumeric(chosen.tolerance) && isempty(chosen.tolerance)
        chosen.tolerance = tolerance;
      end
      [x, about, shape] = nfft3.internal.geometry(kind, x, about, points);
      if isstring(chosen.kernel)
        chosen.kernel = char(chosen.kernel);
      end
      [p.number, count, p.M, p.is_complex, message] = nfft3.internal.gateway( ...
          command, kind, x, about, chosen.tolerance, nfft3.internal.library_options(chosen), ...
          chosen.kernel, chosen.c);
      if isempty(shape)
        shape = count;
      end
      p.kind = kind;
      p.shape = shape;
      p.precision = precision;
      p.tolerance = chosen.tolerance;
      if ~isempty(message)
        warning('nfft3:accuracy', '%s', message);
      end
    end

    function delete(p)
      nfft3.internal.gateway('free', p.number);
    end

    function f = trafo(p, f_hat)
      if nargin < 2
        error('nfft3:call', 'the array to transform is missing');
      end
      [columns, batch] = p.as_columns(f_hat, 'f_hat', p.shape);
      f = p.as_result(p.apply(false, columns), [p.M, batch], f_hat);
    end

    function f_hat = adjoint(p, f)
      if nargin < 2
        error('nfft3:call', 'the array to transform is missing');
      end
      [columns, batch] = p.as_columns(f, 'f', p.M);
      f_hat = p.as_result(p.apply(true, columns), [p.shape, batch], f);
    end

    function [f_hat, report] = inverse(p, f, varargin)
      if nargin < 2
        error('nfft3:call', 'the array to transform is missing');
      end
      chosen = nfft3.internal.options(nfft3.internal.inverse_defaults(), varargin);
      solvers = {'auto', 'landweber', 'steepest_descent', 'cgnr', 'cgne', 'toeplitz'};
      [columns, batch] = p.as_columns(f, 'f', p.M);
      if ~all(isfinite(columns(:)))
        error('nfft3:value', 'f(%d) is not finite', find(~isfinite(columns), 1));
      end
      start = zeros(0, 0, p.precision);
      if ~isempty(chosen.start)
        start = p.as_columns(chosen.start, 'start', p.shape);
      end
      in_parts = ~p.is_complex && ~(isreal(columns) && isreal(start));
      if in_parts
        columns = [real(columns), imag(columns)];
        start = [real(start), imag(start)];
      end
      [f_hat, steps, residual] = nfft3.internal.gateway( ...
          'solve', p.number, columns, nfft3.internal.choice(chosen.solver, 'solver', solvers) - 1, ...
          p.as_factors(chosen.weights, 'weights', p.M), ...
          p.as_factors(chosen.damping, 'damping', prod(p.shape)), ...
          chosen.regularisation, chosen.steps, start);
      if in_parts
        f_hat = complex(f_hat(:, 1:end / 2), f_hat(:, end / 2 + 1:end));
        steps = max(reshape(steps, [], 2), [], 2).';
        residual = max(reshape(residual, [], 2), [], 2).';
      end
      f_hat = p.as_result(f_hat, [p.shape, batch], f);
      report = struct('steps', steps, 'residual', residual);
    end
  end

  methods (Hidden = true)
    function out = apply(p, adjoint, in)
      if p.is_complex || isreal(in)
        try
          out = nfft3.internal.gateway('apply', p.number, adjoint, in);
        catch problem
          if any(strcmp(problem.identifier, {'Octave:bad-alloc', 'Octave:out-of-memory'})) || ...
              ~isempty(strfind(problem.message, 'failed to allocate'))
            error('nfft3:memory', 'no memory for the result');
          end
          rethrow(problem);
        end
      else
        out = complex(p.apply(adjoint, real(in)), p.apply(adjoint, imag(in)));
      end
    end

    % A column for each array of the given shape in A, and the sizes of the axes that remain.
    function [columns, batch] = as_columns(p, a, name, shape)
      if ~isa(a, p.precision) || issparse(a)
        a = nfft3.internal.numbers(a, name, p.precision);
      end
      d = numel(shape);
      sizes = [size(a), ones(1, d)];
      if prod(shape) == 0 && ~any(size(a))
        batch = 1;
      elseif all(sizes(1:d) == shape)
        batch = [sizes(d + 1:ndims(a)), 1];
      elseif numel(a) == prod(shape) && isvector(a)
        batch = 1;
      else
        error('nfft3:shape', '%s has the size %s, which must begin with %s', name, ...
              mat2str(size(a)), mat2str(shape));
      end
      columns = reshape(a, prod(shape), prod(batch));
    end

    function a = as_factors(p, a, name, count)
      a = nfft3.internal.numbers(a, name, p.precision);
      if isscalar(a)
        a = repmat(a, count, 1);
      end
    end

    function a = as_result(p, a, sizes, given)
      a = reshape(a, sizes);
      if p.gives_single || isa(given, 'single')
        a = single(a);
      end
    end
  end
end
