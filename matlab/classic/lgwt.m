function [x, w] = lgwt(n, a, b)
%LGWT The Gauss-Legendre rule on an interval.
%   [X, W] = lgwt(n, A, B) gives columns of n nodes, from B down to A, and their weights.
  nfft3.internal.needs(nargin, 3, 'lgwt');
  n = nfft3.internal.counts(n, 'n', 1);
  [a, b] = nfft3.internal.scalars({'a', 'b'}, a, b);
  x = cos(pi * (4 * (1:n).' - 1) / (4 * n + 2));
  for step = 1:6  % Newton's method on P_n: this guess has two digits, and each step doubles them
    [below, P] = deal(0, 1);
    for k = 1:n
      [below, P] = deal(P, ((2 * k - 1) * x .* P - (k - 1) * below) / k);
    end
    slope = n * (below - x .* P) ./ (1 - x.^2);
    x = x - P ./ slope;
  end
  w = (b - a) ./ ((1 - x.^2) .* slope.^2);
  x = (a + b) / 2 + (b - a) / 2 * x;
end
