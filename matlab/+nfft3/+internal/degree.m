function N = degree(f_hat, count)
%DEGREE The N for which a vector in F_HAT has COUNT(N) coefficients.
  rows = size(f_hat, 1);
  if isrow(f_hat)
    rows = numel(f_hat);
  end
  N = 0;
  while count(N) < rows
    N = N + 1;
  end
  if count(N) ~= rows
    error('nfft3:shape', 'f_hat has %d coefficients, but degree %d has %d', rows, N, count(N));
  end
end
