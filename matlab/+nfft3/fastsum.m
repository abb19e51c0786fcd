function f = fastsum(kernel, x, alpha, y, varargin)
%FASTSUM Fast summation of a radial kernel.
%   F = nfft3.fastsum(KERNEL, X, ALPHA, Y) computes F(j) = sum over k of ALPHA(k) K(r), with
%   r = norm(Y(j, :) - X(k, :)). Points are rows, and may lie anywhere. Without Y, or with [],
%   the targets are the sources. Further columns of ALPHA are a batch.
%
%   F = nfft3.fastsum(..., Y, TOLERANCE, 'c', C) gives the tolerance, 1e-10 by default, and the
%   kernel's parameter. A tolerance needs Y or [] before it. 'method' and 'threads' are as
%   for nfft3.plan.
%
%     gaussian               exp(-r^2 / c^2)       logarithm         log r
%     multiquadric           (r^2 + c^2)^(1/2)     thinplate_spline  r^2 log r
%     inverse_multiquadric   (r^2 + c^2)^(-1/2)    one_over_modulus  1 / r
%     inverse_multiquadric3  (r^2 + c^2)^(-3/2)    one_over_square   1 / r^2
%     laplacian_rbf          exp(-r / c)           one_over_cube     1 / r^3
%     sinc_kernel            sin(c r) / r          one_over_x        1 / r
%     cosc                   cos(c r) / r          kcot              cot(c r)
%     log_sin                log |sin(c r)|
%
%   On a line, one_over_x, one_over_cube and kcot take Y - X for r. Where K(0) is not finite, a
%   source adds nothing to a target at the same place.
%
%   Example:
%     x = rand(1000, 3);
%     charge = randn(1000, 1);
%     potential = nfft3.fastsum('one_over_modulus', x, charge);
%     r = sqrt(sum((x(2:end, :) - x(1, :)).^2, 2));
%     assert(abs(potential(1) - sum(charge(2:end) ./ r)) < 1e-6)
%
%   See also nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.fastsum');
  if nargin < 4
    y = [];
  elseif ischar(y) || isstring(y)
    varargin = [{y}, varargin];
    y = [];
  end
  if isequal(size(y), [0, 0])
    y = x;
  end
  [y, x] = nfft3.internal.on_line(y, x, alpha, x);
  p = nfft3.plan('fastsum', y, x, varargin{:}, 'kernel', kernel);
  f = p.trafo(alpha);
end
