function value = eval_clenshaw(alpha, beta, gamma, a, nodes)
%EVAL_CLENSHAW A sum of polynomials, by Clenshaw's algorithm.
%   VALUE = eval_clenshaw(ALPHA, BETA, GAMMA, A, NODES) is the sum of A(k + 1) p_k(NODES), for the
%   recurrence of fpt_precompute.
  nfft3.internal.needs(nargin, 5, 'eval_clenshaw');
  n = numel(a);
  if n < 1 || min([numel(alpha), numel(beta), numel(gamma)]) < n
    error('nfft3:shape', 'a must have a number, and alpha, beta and gamma at least as many');
  end
  value = a(n) + zeros(size(nodes));
  owed = 0;
  for k = n:-1:2
    [value, owed] = deal(a(k - 1) + (alpha(k) * nodes + beta(k)) .* value + owed, gamma(k) * value);
  end
  value = gamma(1) * value;
end
