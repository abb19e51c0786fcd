function f = nfft(x, f_hat, varargin)
%NFFT The nonequispaced FFT.
%   F = nfft3.nfft(X, F_HAT) computes F(j) = sum over k of F_HAT(k) exp(-2 pi i k.X(j, :)).
%   X has a node in each row, with period 1. Its column t goes with axis t of F_HAT, along which
%   k runs from -floor(N(t)/2) upward. Further axes of F_HAT are a batch.
%
%   F = nfft3.nfft(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     x = rand(100, 2) - 0.5;
%     f_hat = zeros(8, 6);
%     f_hat(5 + 1, 4 - 2) = 1;  % k = (1, -2)
%     assert(norm(nfft3.nfft(x, f_hat) - exp(-2i * pi * x * [1; -2])) < 1e-8)
%
%   See also nfft3.nfft_adjoint, nfft3.nfft_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 2, 'nfft3.nfft');
  N = nfft3.internal.leading_sizes(x, f_hat);
  p = nfft3.plan('nfft', x, N, varargin{:});
  f = p.trafo(f_hat);
end
