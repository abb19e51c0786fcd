function f = nfsoft(x, f_hat, varargin)
%NFSOFT The Fourier transform on the rotation group.
%   F = nfft3.nfsoft(X, F_HAT) sums an expansion in orthonormal Wigner-D functions. A row of X has
%   the z-y-z Euler angles (alpha, beta, gamma). F_HAT has a row for each row (l, m, n) of
%   nfft3.nfsoft_indices(N), whose function is
%
%     s sqrt((2l + 1) / (8 pi^2)) d^l_mn(beta) exp(-i m alpha - i n gamma)
%
%   with s = (-1)^(max(m, 0) + max(n, 0)). Further columns of F_HAT are a batch.
%
%   F = nfft3.nfsoft(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     x = pi * rand(100, 3);
%     f = nfft3.nfsoft(x, ismember(nfft3.nfsoft_indices(2), [1 0 0], 'rows'));
%     assert(norm(f - sqrt(3 / 8) / pi * cos(x(:, 2))) < 1e-8)
%
%   See also nfft3.nfsoft_adjoint, nfft3.nfsoft_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 2, 'nfft3.nfsoft');
  N = nfft3.internal.degree(f_hat, @(N) (N + 1) * (2 * N + 1) * (2 * N + 3) / 3);
  p = nfft3.plan('nfsoft', x, N, varargin{:});
  f = p.trafo(f_hat);
end
