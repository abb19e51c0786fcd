function [f_hat, report] = nfsoft_inverse(x, f, N, varargin)
%NFSOFT_INVERSE The inverse of the Fourier transform on the rotation group, by least squares.
%   F_HAT = nfft3.nfsoft_inverse(X, F, N) finds for each column of F the coefficients whose
%   nfft3.nfsoft comes nearest; among equals, the smallest. N is the degree.
%
%   [F_HAT, REPORT] = nfft3.nfsoft_inverse(..., TOLERANCE, NAME, VALUE, ...) takes the options of
%   nfft3.plan and of its inverse, such as 'weights', 'regularisation' and 'steps'.
%
%   Example:
%     x = [2 * pi * rand(900, 1), acos(2 * rand(900, 1) - 1), 2 * pi * rand(900, 1)];
%     f_hat = randn(35, 1);
%     assert(norm(nfft3.nfsoft_inverse(x, nfft3.nfsoft(x, f_hat), 2) - f_hat) < 1e-7)
%
%   See also nfft3.nfsoft, nfft3.nfsoft_adjoint, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nfsoft_inverse');
  [f_hat, report] = nfft3.internal.invert('nfsoft', x, N, f, varargin);
end
