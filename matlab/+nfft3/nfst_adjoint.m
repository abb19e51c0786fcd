function f_hat = nfst_adjoint(x, f, N, varargin)
%NFST_ADJOINT The adjoint of the nonequispaced sine transform.
%   F_HAT = nfft3.nfst_adjoint(X, F, N) applies the conjugate transpose of nfft3.nfst to
%   each column of F. N has the sizes of F_HAT.
%
%   F_HAT = nfft3.nfst_adjoint(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     x = rand(100, 1) / 2;
%     f = randn(100, 1);
%     assert(norm(nfft3.nfst_adjoint(x, f, 8) - sin(2 * pi * (1:8)' * x') * f) < 1e-7)
%
%   See also nfft3.nfst, nfft3.nfst_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nfst_adjoint');
  p = nfft3.plan('nfst', x, N, varargin{:});
  f_hat = p.adjoint(f);
end
