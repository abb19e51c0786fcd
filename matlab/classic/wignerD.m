function D = wignerD(l, alpha, beta, gamma)
%WIGNERD The Wigner-D functions of one degree at one rotation.
%   D = wignerD(L, ALPHA, BETA, GAMMA) has d^L_mn(BETA) exp(-i m ALPHA - i n GAMMA) in the row
%   L + 1 + n and the column L + 1 + m, so that D(:) is in the order of nfsoft.
  nfft3.internal.needs(nargin, 4, 'wignerD');
  l = nfft3.internal.counts(l, 'the degree', 0);
  [alpha, beta, gamma] = nfft3.internal.scalars({'alpha', 'beta', 'gamma'}, alpha, beta, gamma);
  m = -l:l;
  raising = diag(sqrt(l * (l + 1) - m(1:end - 1) .* m(2:end)), -1);
  d = expm(beta * (raising.' - raising) / 2);  % exp(-i beta J_y)
  D = exp(-1i * gamma * m.') .* d.' .* exp(-1i * alpha * m);
end
