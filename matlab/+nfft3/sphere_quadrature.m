function [x, w] = sphere_quadrature(N, rule)
%SPHERE_QUADRATURE Nodes and weights that integrate spherical harmonics up to the degree 2N.
%   [X, W] = nfft3.sphere_quadrature(N) gives N + 1 Gauss-Legendre rings of 2N + 2 nodes, from
%   the north. A row of X is (theta, phi).
%   [X, W] = nfft3.sphere_quadrature(N, 'clenshaw_curtis') gives 2N + 1 evenly spaced rings.
%
%   Example:
%     [x, w] = nfft3.sphere_quadrature(4);
%     assert(abs(w' * cos(x(:, 1)).^8 - 4 * pi / 9) < 1e-13)
%
%   See also nfft3.nfsft_adjoint.
  nfft3.internal.needs(nargin, 1, 'nfft3.sphere_quadrature');
  if nargin < 2
    rule = 'gauss_legendre';
  end
  rule = nfft3.internal.choice(rule, 'the rule', {'gauss_legendre', 'clenshaw_curtis'});
  [x, w] = nfft3.internal.gateway('quadrature', rule - 1, N);
  x = x.';
  w = w.';
end
