function [f_hat, report] = nsfft_inverse(x, f, J, varargin)
%NSFFT_INVERSE The inverse of the NFFT on the hyperbolic cross, by least squares.
%   F_HAT = nfft3.nsfft_inverse(X, F, J) finds for each column of F the coefficients whose
%   nfft3.nsfft comes nearest; among equals, the smallest. J is the level of the cross.
%
%   [F_HAT, REPORT] = nfft3.nsfft_inverse(..., TOLERANCE, NAME, VALUE, ...) takes the options of
%   nfft3.plan and of its inverse, such as 'weights', 'regularisation' and 'steps'.
%
%   Example:
%     x = rand(1000, 2) - 0.5;
%     f_hat = nfft3.nsfft_inverse(x, exp(-2i * pi * 5 * x(:, 1)), 2);
%     k = nfft3.nsfft_frequencies(2, 2);
%     assert(norm(f_hat - (k(:, 1) == 5 & k(:, 2) == 0)) < 1e-8)
%
%   See also nfft3.nsfft, nfft3.nsfft_adjoint, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nsfft_inverse');
  [f_hat, report] = nfft3.internal.invert('nsfft', x, J, f, varargin);
end
