function [f_hat, report] = fpt_inverse(recurrence, f, varargin)
%FPT_INVERSE The inverse of the fast polynomial transform, by least squares.
%   F_HAT = nfft3.fpt_inverse(RECURRENCE, F) finds for each column of F the coefficients whose
%   nfft3.fpt comes nearest; among equals, the smallest. F has a row for each T_k.
%
%   [F_HAT, REPORT] = nfft3.fpt_inverse(..., TOLERANCE, NAME, VALUE, ...) takes the options of
%   nfft3.plan and of its inverse, such as 'weights', 'regularisation' and 'steps'.
%
%   Example:
%     k = (0:1)';
%     legendre_rows = [(2 * k + 1) ./ (k + 1), 0 * k, -k ./ (k + 1)];
%     assert(norm(nfft3.fpt_inverse(legendre_rows, [0.25; 0; 0.75]) - [0; 0; 1]) < 1e-8)
%
%   See also nfft3.fpt, nfft3.fpt_adjoint, nfft3.plan.
  nfft3.internal.needs(nargin, 2, 'nfft3.fpt_inverse');
  [f_hat, report] = nfft3.internal.invert('fpt', recurrence, [], f, varargin);
end
