function f = nfst(x, f_hat, varargin)
%NFST The nonequispaced sine transform.
%   F = nfft3.nfst(X, F_HAT) computes F(j) = sum over k of F_HAT(k) prod(sin(2 pi k .* X(j, :))).
%   X has a node in each row, as a rule in [0, 1/2]. Its column t goes with axis t of F_HAT, along
%   which k runs from 1. Further axes of F_HAT are a batch.
%
%   F = nfft3.nfst(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     x = rand(100, 2) / 2;
%     f = nfft3.nfst(x, [0 0 1; 0 0 0]);
%     assert(norm(f - sin(2 * pi * x(:, 1)) .* sin(6 * pi * x(:, 2))) < 1e-8)
%
%   See also nfft3.nfst_adjoint, nfft3.nfst_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 2, 'nfft3.nfst');
  N = nfft3.internal.leading_sizes(x, f_hat);
  p = nfft3.plan('nfst', x, N, varargin{:});
  f = p.trafo(f_hat);
end
