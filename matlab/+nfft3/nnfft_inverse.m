function [f_hat, report] = nnfft_inverse(x, f, v, varargin)
%NNFFT_INVERSE The inverse of the transform with nonequispaced frequencies, by least squares.
%   F_HAT = nfft3.nnfft_inverse(X, F, V) finds for each column of F the coefficients whose
%   nfft3.nnfft comes nearest; among equals, the smallest. V has a frequency in each row.
%
%   [F_HAT, REPORT] = nfft3.nnfft_inverse(..., TOLERANCE, NAME, VALUE, ...) takes the options of
%   nfft3.plan and of its inverse, such as 'weights', 'regularisation' and 'steps'.
%
%   Example:
%     t = 50 * rand(100, 1);
%     v = [0.3; sqrt(2); pi];
%     assert(norm(nfft3.nnfft_inverse(t, 2 * exp(-2i * pi * v(2) * t), v) - [0; 2; 0]) < 1e-8)
%
%   See also nfft3.nnfft, nfft3.nnfft_adjoint, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nnfft_inverse');
  [x, v] = nfft3.internal.on_line(x, v, f, x);
  [f_hat, report] = nfft3.internal.invert('nnfft', x, v, f, varargin);
end
