function [f_hat, report] = nfsft_inverse(x, f, N, varargin)
%NFSFT_INVERSE The inverse of the spherical harmonic transform, by least squares.
%   F_HAT = nfft3.nfsft_inverse(X, F, N) finds for each column of F the coefficients whose
%   nfft3.nfsft comes nearest; among equals, the smallest. N is the degree.
%
%   [F_HAT, REPORT] = nfft3.nfsft_inverse(..., TOLERANCE, NAME, VALUE, ...) takes the options of
%   nfft3.plan and of its inverse, such as 'weights', 'regularisation' and 'steps'.
%
%   Example:
%     x = [acos(2 * rand(500, 1) - 1), 2 * pi * rand(500, 1)];
%     f_hat = nfft3.nfsft_inverse(x, ones(500, 1), 4);
%     assert(norm(f_hat - sqrt(4 * pi) * eye(25, 1)) < 1e-7)
%
%   See also nfft3.nfsft, nfft3.nfsft_adjoint, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nfsft_inverse');
  [f_hat, report] = nfft3.internal.invert('nfsft', x, N, f, varargin);
end
