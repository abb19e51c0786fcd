function f_hat = fpt_adjoint(recurrence, f, varargin)
%FPT_ADJOINT The adjoint of the fast polynomial transform.
%   F_HAT = nfft3.fpt_adjoint(RECURRENCE, F) applies the conjugate transpose of nfft3.fpt to
%   each column of F. F has a row for each T_k.
%
%   F_HAT = nfft3.fpt_adjoint(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     k = (0:1)';
%     legendre_rows = [(2 * k + 1) ./ (k + 1), 0 * k, -k ./ (k + 1)];
%     assert(norm(nfft3.fpt_adjoint(legendre_rows, [1; 0; 0]) - [1; 0; 0.25]) < 1e-9)
%
%   See also nfft3.fpt, nfft3.fpt_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 2, 'nfft3.fpt_adjoint');
  p = nfft3.plan('fpt', recurrence, [], varargin{:});
  f_hat = p.adjoint(f);
end
