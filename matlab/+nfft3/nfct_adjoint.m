function f_hat = nfct_adjoint(x, f, N, varargin)
%NFCT_ADJOINT The adjoint of the nonequispaced cosine transform.
%   F_HAT = nfft3.nfct_adjoint(X, F, N) applies the conjugate transpose of nfft3.nfct to
%   each column of F. N has the sizes of F_HAT.
%
%   F_HAT = nfft3.nfct_adjoint(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     x = rand(100, 1) / 2;
%     f = randn(100, 1);
%     assert(norm(nfft3.nfct_adjoint(x, f, 8) - cos(2 * pi * (0:7)' * x') * f) < 1e-7)
%
%   See also nfft3.nfct, nfft3.nfct_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nfct_adjoint');
  p = nfft3.plan('nfct', x, N, varargin{:});
  f_hat = p.adjoint(f);
end
