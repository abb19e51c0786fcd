function misfit = scattered()
%SCATTERED Draw noisy heights at scattered places, and a smooth surface through them.
%   MISFIT = nfft3.demos.scattered() also gives the surface's relative error.
  height = @(x, y) 8 * exp(-(x - 1).^2 - (y - 1).^2 / 2) - 7 * exp(-(x + 1).^2 - (y + 1).^2) + ...
                   sin(2 * x - y);
  x = 6 * rand(3000, 2) - 3;
  measured = height(x(:, 1), x(:, 2)) + 0.3 * randn(3000, 1);

  [surface, grid] = nfft3.fit(x, measured, [80, 80]);
  [east, north] = ndgrid(grid{:});
  misfit = norm(surface - height(east, north), 'fro') / norm(height(east, north), 'fro');

  clf
  subplot(1, 2, 1);
  scatter(x(:, 1), x(:, 2), 8, measured, 'filled');
  finish('3000 noisy heights');
  subplot(1, 2, 2);
  imagesc(grid{1}, grid{2}, surface.');
  finish(sprintf('The fit: error %.1f %%', 100 * misfit));
end

function finish(heading)
  axis xy equal
  axis([-3, 3, -3, 3]);
  caxis([-7, 8]);
  colorbar
  xlabel('x');
  ylabel('y');
  title(heading);
end
