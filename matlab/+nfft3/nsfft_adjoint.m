function f_hat = nsfft_adjoint(x, f, J, varargin)
%NSFFT_ADJOINT The adjoint of the NFFT on the hyperbolic cross.
%   F_HAT = nfft3.nsfft_adjoint(X, F, J) applies the conjugate transpose of nfft3.nsfft to
%   each column of F. J is the level of the cross.
%
%   F_HAT = nfft3.nsfft_adjoint(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     x = rand(100, 3) - 0.5;
%     f = randn(100, 1);
%     k = nfft3.nsfft_frequencies(3, 2);
%     assert(norm(nfft3.nsfft_adjoint(x, f, 2) - exp(2i * pi * k * x') * f) < 1e-7)
%
%   See also nfft3.nsfft, nfft3.nsfft_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nsfft_adjoint');
  p = nfft3.plan('nsfft', x, J, varargin{:});
  f_hat = p.adjoint(f);
end
