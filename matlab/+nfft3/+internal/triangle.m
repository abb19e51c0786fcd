function kept = triangle(N)
%TRIANGLE Which places of the (2N + 1) x (N + 1) matrix of orders and degrees hold a coefficient.
  kept = abs(-N:N).' <= (0:N);
end
