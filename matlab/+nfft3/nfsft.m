function f = nfsft(x, f_hat, varargin)
%NFSFT The spherical harmonic transform.
%   F = nfft3.nfsft(X, F_HAT) computes F(j) = sum over |n| <= k <= N of F_HAT(k^2 + k + n + 1)
%   Y_k^n(X(j, :)). A row of X is (theta, phi) in radians, with theta = 0 at the north pole. Y is
%   orthonormal, without Condon and Shortley's sign. Further columns of F_HAT are a batch.
%
%   F = nfft3.nfsft(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     x = [pi * rand(100, 1), 2 * pi * rand(100, 1)];
%     f = nfft3.nfsft(x, [0; 0; 1; 0]);  % Y_1^0
%     assert(norm(f - sqrt(3 / (4 * pi)) * cos(x(:, 1))) < 1e-8)
%
%   See also nfft3.nfsft_adjoint, nfft3.nfsft_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 2, 'nfft3.nfsft');
  N = nfft3.internal.degree(f_hat, @(N) (N + 1)^2);
  p = nfft3.plan('nfsft', x, N, varargin{:});
  f = p.trafo(f_hat);
end
