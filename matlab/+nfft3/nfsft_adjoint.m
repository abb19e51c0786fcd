function f_hat = nfsft_adjoint(x, f, N, varargin)
%NFSFT_ADJOINT The adjoint of the spherical harmonic transform.
%   F_HAT = nfft3.nfsft_adjoint(X, F, N) applies the conjugate transpose of nfft3.nfsft to
%   each column of F. N is the degree.
%
%   F_HAT = nfft3.nfsft_adjoint(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     [x, w] = nfft3.sphere_quadrature(8);
%     f_hat = randn(81, 1);
%     assert(norm(nfft3.nfsft_adjoint(x, w .* nfft3.nfsft(x, f_hat), 8) - f_hat) < 1e-7)
%
%   See also nfft3.nfsft, nfft3.nfsft_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nfsft_adjoint');
  p = nfft3.plan('nfsft', x, N, varargin{:});
  f_hat = p.adjoint(f);
end
