function f_hat = nfft_adjoint(x, f, N, varargin)
%NFFT_ADJOINT The adjoint of the nonequispaced FFT.
%   F_HAT = nfft3.nfft_adjoint(X, F, N) applies the conjugate transpose of nfft3.nfft to
%   each column of F. N has the sizes of F_HAT.
%
%   F_HAT = nfft3.nfft_adjoint(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     x = rand(100, 1) - 0.5;
%     f = randn(100, 1);
%     assert(norm(nfft3.nfft_adjoint(x, f, 16) - exp(2i * pi * (-8:7)' * x') * f) < 1e-7)
%
%   See also nfft3.nfft, nfft3.nfft_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nfft_adjoint');
  p = nfft3.plan('nfft', x, N, varargin{:});
  f_hat = p.adjoint(f);
end
