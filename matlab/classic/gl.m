function [x, w] = gl(N)
%GL The Gauss-Legendre rule on the sphere that is exact up to the degree 2N.
%   [X, W] = gl(N) gives N + 1 rings of 2N + 2 nodes. X has a column (phi; theta) for each, and W
%   is a row.
%
%   See also cc, nfft3.sphere_quadrature.
  nfft3.internal.needs(nargin, 1, 'gl');
  [x, w] = nfft3.sphere_quadrature(N);
  x = fliplr(x).';
  w = w.';
end
