function f_hat = nfsoft_adjoint(x, f, N, varargin)
%NFSOFT_ADJOINT The adjoint of the Fourier transform on the rotation group.
%   F_HAT = nfft3.nfsoft_adjoint(X, F, N) applies the conjugate transpose of nfft3.nfsoft to
%   each column of F. N is the degree.
%
%   F_HAT = nfft3.nfsoft_adjoint(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     f_hat = nfft3.nfsoft_adjoint([0 0 0], 1, 3);  % at the identity, d is diagonal
%     lmn = nfft3.nfsoft_indices(3);
%     diagonal = sqrt((2 * lmn(:, 1) + 1) / 8) / pi .* (lmn(:, 2) == lmn(:, 3));
%     assert(norm(f_hat - diagonal) < 1e-8)
%
%   See also nfft3.nfsoft, nfft3.nfsoft_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nfsoft_adjoint');
  p = nfft3.plan('nfsoft', x, N, varargin{:});
  f_hat = p.adjoint(f);
end
