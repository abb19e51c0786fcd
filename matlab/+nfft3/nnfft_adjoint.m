function f_hat = nnfft_adjoint(x, f, v, varargin)
%NNFFT_ADJOINT The adjoint of the transform with nonequispaced frequencies.
%   F_HAT = nfft3.nnfft_adjoint(X, F, V) applies the conjugate transpose of nfft3.nnfft to
%   each column of F. V has a frequency in each row.
%
%   F_HAT = nfft3.nnfft_adjoint(..., TOLERANCE, NAME, VALUE, ...) takes the options of nfft3.plan.
%
%   Example:
%     x = 10 * randn(300, 1);
%     v = randn(200, 1);
%     f = randn(300, 1);
%     assert(norm(nfft3.nnfft_adjoint(x, f, v) - exp(2i * pi * v * x') * f) < 1e-6)
%
%   See also nfft3.nnfft, nfft3.nnfft_inverse, nfft3.plan.
  nfft3.internal.needs(nargin, 3, 'nfft3.nnfft_adjoint');
  [x, v] = nfft3.internal.on_line(x, v, f, x);
  p = nfft3.plan('nnfft', x, v, varargin{:});
  f_hat = p.adjoint(f);
end
