function [f_hat, report] = nfft_inverse(x, f, N, varargin)
%NFFT_INVERSE The inverse of the nonequispaced FFT, by least squares.
%   F_HAT = nfft3.nfft_inverse(X, F, N) finds for each column of F the coefficients whose
%   nfft3.nfft comes nearest; among equals, the smallest. N has the sizes of F_HAT.
%
%   [F_HAT, REPORT] = nfft3.nfft_inverse(..., TOLERANCE, NAME, VALUE, ...) takes the options of
%   nfft3.plan and of its inverse, such as 'weights', 'regularisation' and 'steps'.
%
%   Example:
%     x = rand(200, 1) - 0.5;
%     f_hat = nfft3.nfft_inverse(x, cos(2 * pi * x), 5);
%     assert(norm(f_hat - [0; 0.5; 0; 0.5; 0]) < 1e-8)
%
%   See also nfft3.nfft, nfft3.nfft_adjoint, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nfft_inverse');
  [f_hat, report] = nfft3.internal.invert('nfft', x, N, f, varargin);
end
