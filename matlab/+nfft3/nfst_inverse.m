function [f_hat, report] = nfst_inverse(x, f, N, varargin)
%NFST_INVERSE The inverse of the nonequispaced sine transform, by least squares.
%   F_HAT = nfft3.nfst_inverse(X, F, N) finds for each column of F the coefficients whose
%   nfft3.nfst comes nearest; among equals, the smallest. N has the sizes of F_HAT.
%
%   [F_HAT, REPORT] = nfft3.nfst_inverse(..., TOLERANCE, NAME, VALUE, ...) takes the options of
%   nfft3.plan and of its inverse, such as 'weights', 'regularisation' and 'steps'.
%
%   Example:
%     x = rand(200, 1) / 2;
%     assert(norm(nfft3.nfst_inverse(x, sin(2 * pi * x).^3, 3) - [0.75; 0; -0.25]) < 1e-8)
%
%   See also nfft3.nfst, nfft3.nfst_adjoint, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nfst_inverse');
  [f_hat, report] = nfft3.internal.invert('nfst', x, N, f, varargin);
end
