function [f, f_direct] = fastsum_simple(x, alpha, y, kernel, c, m, n, p, eps_I, eps_B, varargin)
%FASTSUM_SIMPLE One fast sum, and perhaps the direct one. New scripts use nfft3.fastsum.
%   [F, F_DIRECT] = fastsum_simple(X, ALPHA, Y, KERNEL, C, m, n, p, EPS_I, EPS_B, NN, FLAGS) takes
%   the inputs of the class fastsum. The last two may be left out.
  nfft3.internal.needs(nargin, 10, 'fastsum_simple');
  [nn, flags] = nfft3.internal.with_defaults(varargin, {'nn_oversampled', 'flags'}, {[], 0});
  plan = fastsum(size(x, 2), kernel, c, flags, n, p, eps_I, eps_B, nn, m);
  plan.x = x;
  plan.alpha = alpha;
  plan.y = y;
  fastsum_trafo(plan);
  f = plan.f;
  if nargout > 1
    fastsum_trafo_direct(plan);
    f_direct = plan.f;
  end
end
