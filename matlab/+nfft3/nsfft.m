function f = nsfft(x, f_hat, J, varargin)
%NSFFT The NFFT on the hyperbolic cross.
%   F = nfft3.nsfft(X, F_HAT, J) computes the sums of nfft3.nfft over the cross of level J, in 2 or 3
%   dimensions. F_HAT has a row for each row of nfft3.nsfft_frequencies(size(X, 2), J). Further
%   columns are a batch.
%
%   F = nfft3.nsfft(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     x = rand(100, 2) - 0.5;
%     k = nfft3.nsfft_frequencies(2, 4);
%     f_hat = randn(size(k, 1), 1);
%     assert(norm(nfft3.nsfft(x, f_hat, 4) - exp(-2i * pi * x * k') * f_hat) < 1e-7)
%
%   See also nfft3.nsfft_adjoint, nfft3.nsfft_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nsfft');
  p = nfft3.plan('nsfft', x, J, varargin{:});
  f = p.trafo(f_hat);
end
