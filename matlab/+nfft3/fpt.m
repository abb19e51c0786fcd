function f = fpt(recurrence, f_hat, varargin)
%FPT The fast polynomial transform.
%   F = nfft3.fpt(RECURRENCE, F_HAT) gives the Chebyshev coefficients of the sum over k <= N of
%   F_HAT(k + 1) p_k. Row k + 1 of the N x 3 matrix RECURRENCE is (alpha, beta, gamma) in
%
%     p_(k+1)(x) = (alpha x + beta) p_k(x) + gamma p_(k-1)(x),   with p_0 = 1 and p_-1 = 0.
%
%   Further columns of F_HAT are a batch.
%
%   F = nfft3.fpt(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     k = (0:1)';
%     legendre_rows = [(2 * k + 1) ./ (k + 1), 0 * k, -k ./ (k + 1)];
%     assert(norm(nfft3.fpt(legendre_rows, [0; 0; 1]) - [0.25; 0; 0.75]) < 1e-9)
%
%   See also nfft3.fpt_adjoint, nfft3.fpt_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 2, 'nfft3.fpt');
  p = nfft3.plan('fpt', recurrence, [], varargin{:});
  f = p.trafo(f_hat);
end
