function f = nnfft(x, f_hat, v, varargin)
%NNFFT The transform with nonequispaced frequencies.
%   F = nfft3.nnfft(X, F_HAT, V) computes F(j) = sum over l of F_HAT(l) exp(-2 pi i V(l, :).X(j, :)).
%   X has a node in each row, and V a frequency; both may lie anywhere. Further columns of F_HAT
%   are a batch.
%
%   F = nfft3.nnfft(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     x = 10 * randn(300, 2);
%     v = randn(200, 2);
%     f_hat = randn(200, 1);
%     assert(norm(nfft3.nnfft(x, f_hat, v) - exp(-2i * pi * x * v') * f_hat) < 1e-6)
%
%   See also nfft3.nnfft_adjoint, nfft3.nnfft_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nnfft');
  [x, v] = nfft3.internal.on_line(x, v, f_hat, v);
  p = nfft3.plan('nnfft', x, v, varargin{:});
  f = p.trafo(f_hat);
end
