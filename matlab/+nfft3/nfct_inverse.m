function [f_hat, report] = nfct_inverse(x, f, N, varargin)
%NFCT_INVERSE The inverse of the nonequispaced cosine transform, by least squares.
%   F_HAT = nfft3.nfct_inverse(X, F, N) finds for each column of F the coefficients whose
%   nfft3.nfct comes nearest; among equals, the smallest. N has the sizes of F_HAT.
%
%   [F_HAT, REPORT] = nfft3.nfct_inverse(..., TOLERANCE, NAME, VALUE, ...) takes the options of
%   nfft3.plan and of its inverse, such as 'weights', 'regularisation' and 'steps'.
%
%   Example:
%     x = rand(200, 1) / 2;
%     assert(norm(nfft3.nfct_inverse(x, cos(2 * pi * x).^2, 4) - [0.5; 0; 0.5; 0]) < 1e-8)
%
%   See also nfft3.nfct, nfft3.nfct_adjoint, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nfct_inverse');
  [f_hat, report] = nfft3.internal.invert('nfct', x, N, f, varargin);
end
