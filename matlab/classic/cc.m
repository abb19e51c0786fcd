function [x, w] = cc(N)
%CC The Clenshaw-Curtis rule on the sphere that is exact up to the degree 2N.
%   [X, W] = cc(N) gives the north pole, 2N - 1 rings of 2N + 2 nodes, and the south pole. X has a
%   column (phi; theta) for each, and W is a row.
%
%   See also gl, nfft3.sphere_quadrature.
  nfft3.internal.needs(nargin, 1, 'cc');
  [x, w] = nfft3.sphere_quadrature(N, 'clenshaw_curtis');
  ring = 2 * double(N) + 2;
  inner = ring + 1:numel(w) - ring;
  pole = 2 * pi;
  if N > 0
    pole = ring * w(1);
  end
  x = [0, x(inner, 2).', 0; 0, x(inner, 1).', pi];
  w = [pole, w(inner).', pole];
end
