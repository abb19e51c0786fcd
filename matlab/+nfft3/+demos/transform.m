function misfit = transform()
%TRANSFORM Draw a trigonometric polynomial at random nodes, and its coefficients found again.
%   MISFIT = nfft3.demos.transform() also gives the relative error of those.
  N = 64;
  k = (-N / 2:N / 2 - 1).';
  f_hat = exp(-(k / 4).^2) + 0.5 * exp(-((abs(k) - 18) / 2).^2);
  x = rand(400, 1) - 0.5;

  f = nfft3.nfft(x, f_hat);
  found = nfft3.nfft_inverse(x, f, N, 'weights', nfft3.density_weights(x));
  misfit = norm(found - f_hat) / norm(f_hat);

  clf
  subplot(1, 2, 1);
  curve = linspace(-0.5, 0.5, 2000).';
  plot(curve, real(nfft3.nfft(curve, f_hat)), '-', x, real(f), 'o', 'MarkerSize', 3);
  xlim([-0.5, 0.5]);
  xlabel('x');
  ylabel('f');
  title('400 random nodes');
  subplot(1, 2, 2);
  plot(k, f_hat, '-', k, real(found), 'o', 'MarkerSize', 3);
  axis([-N / 2, N / 2, -0.1, 1.1]);
  xlabel('k');
  ylabel('coefficient');
  title(sprintf('The inverse: error %.0e', misfit));
end
