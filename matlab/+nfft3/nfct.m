function f = nfct(x, f_hat, varargin)
%NFCT The nonequispaced cosine transform.
%   F = nfft3.nfct(X, F_HAT) computes F(j) = sum over k of F_HAT(k) prod(cos(2 pi k .* X(j, :))).
%   X has a node in each row, as a rule in [0, 1/2]. Its column t goes with axis t of F_HAT, along
%   which k runs from 0. Further axes of F_HAT are a batch.
%
%   F = nfft3.nfct(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     t = linspace(-1, 1, 50)';
%     f = nfft3.nfct(acos(t) / (2 * pi), [0; 0; 1]);  % Chebyshev's T_2
%     assert(norm(f - (2 * t.^2 - 1)) < 1e-8)
%
%   See also nfft3.nfct_adjoint, nfft3.nfct_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 2, 'nfft3.nfct');
  N = nfft3.internal.leading_sizes(x, f_hat);
  p = nfft3.plan('nfct', x, N, varargin{:});
  f = p.trafo(f_hat);
end
