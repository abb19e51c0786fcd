classdef f_hat
%F_HAT NFFT 3.5's class for the coefficients of spherical harmonics.
%   F = f_hat(A) takes a vector with the degree k and the order n at k^2 + k + n + 1, or a
%   (2N + 1) x (N + 1) matrix with them at (N + 1 + n, k + 1). f_hat(N) has zeros up to the
%   degree N.
%
%   F(k, n) reads and sets coefficients, where k or n may be a vector. F.N is the degree, F.f_hat
%   the vector, and double(F) the matrix. +, - and * work on each coefficient, and norm on all.

  properties (Access = private)
    vector = [];
  end

  methods
    function p = f_hat(a)
      if nargin == 0
        return
      elseif isa(a, 'f_hat')
        p = a;
        return
      end
      a = nfft3.internal.numbers(a, 'f_hat', 'double');
      if isscalar(a) && isreal(a) && a >= 0 && a == fix(a)
        a = zeros((a + 1)^2, 1);
      elseif ismatrix(a) && size(a, 1) == 2 * size(a, 2) - 1
        a = a(nfft3.internal.triangle(size(a, 2) - 1));
      end
      p = with_vector(p, a);
    end

    function a = double(p)
      kept = nfft3.internal.triangle(degree(p));
      a = zeros(size(kept));
      a(kept) = p.vector;
    end

    function text = char(p)
      text = sprintf('degree %d f_hat object', degree(p));
    end

    function disp(p)
      disp(double(p));
    end

    function value = get(p, name)
      values = {degree(p), p.vector};
      value = values{nfft3.internal.choice(name, 'the property', {'N', 'f_hat'})};
    end

    function y = norm(p, varargin)
      y = norm(p.vector, varargin{:});
    end

    function r = plus(p, q)
      r = combined(@plus, p, q);
    end

    function r = minus(p, q)
      r = combined(@minus, p, q);
    end

    function r = mtimes(p, q)
      r = combined(@times, p, q);
    end

    function value = subsref(p, s)
      if strcmp(s(1).type, '.')
        value = get(p, s(1).subs);
      else
        index = places(p, s(1));
        value = reshape(p.vector(index), size(index));
      end
      if numel(s) > 1
        value = subsref(value, s(2:end));
      end
    end

    function p = subsasgn(p, s, value)
      value = nfft3.internal.numbers(value, 'the value', 'double');
      if ~strcmp(s(1).type, '.')
        index = places(p, s(1));
        if ~isscalar(value) && numel(value) ~= numel(index)
          error('nfft3:shape', '%d values for %d coefficients', numel(value), numel(index));
        end
        p.vector(index) = value;
        return
      end
      nfft3.internal.choice(s(1).subs, 'the property to set', {'f_hat'});
      if numel(s) > 1
        value = subsasgn(p.vector, s(2:end), value);
      end
      p = with_vector(p, value);
    end
  end

  methods (Hidden = true)
    function N = degree(p)
      N = sqrt(numel(p.vector)) - 1;
    end

    function p = with_vector(p, vector)
      vector = nfft3.internal.column(vector, 'f_hat');
      nfft3.internal.degree(vector, @(N) (N + 1)^2);
      p.vector = vector;
    end

    % A column of orders for one degree, or a row of degrees for one order.
    function index = places(p, s)
      if ~strcmp(s.type, '()') || numel(s.subs) ~= 2 || ~all(cellfun(@isnumeric, s.subs))
        error('nfft3:call', 'an f_hat is indexed by (degree, order)');
      end
      k = double(s.subs{1}(:).');
      n = double(s.subs{2}(:));
      index = k.^2 + k + n + 1;
      if any(any(abs(n) > k | k > degree(p) | k ~= fix(k) | n ~= fix(n)))
        error('nfft3:value', 'the indices must be whole, with |order| <= degree <= %d', degree(p));
      end
    end

    % A number stands for itself in each coefficient.
    function r = combined(operation, p, q)
      sides = {p, q};
      for i = 1:2
        if isobject(sides{i}) || ~isscalar(sides{i})
          sides{i} = get(f_hat(sides{i}), 'f_hat');
        end
      end
      if numel(sides{1}) ~= numel(sides{2}) && ~any(cellfun(@(s) isnumeric(s) && isscalar(s), {p, q}))
        error('nfft3:shape', 'the two have %d and %d coefficients', numel(sides{1}), numel(sides{2}));
      end
      r = with_vector(f_hat(), operation(sides{:}));
    end
  end
end
