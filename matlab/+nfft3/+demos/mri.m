function misfit = mri()
%MRI Draw a radial scan of a phantom, and its image.
%   MISFIT = nfft3.demos.mri() also gives the image's relative error, most of it at the edges.
  N = 128;
  angle = pi * (0:200) / 201;
  radius = (-N:N - 1).' / (2 * N);
  k = [reshape(radius * sin(angle), [], 1), reshape(radius * cos(angle), [], 1)];

  % Discs, as row, column, radius and contrast. Their signal is known exactly.
  discs = [0, 0, 56, 1; 0, 0, 51, -0.6; -18, -16, 14, 0.4; -14, 22, 9, -0.3; 24, 4, 16, 0.2
           24, 4, 4, 0.4];
  [row, column] = ndgrid(-N / 2:N / 2 - 1);
  frequency = max(hypot(k(:, 1), k(:, 2)), 1e-9);
  [signal, phantom] = deal(0);
  for disc = discs.'
    signal = signal + disc(4) * disc(3) * besselj(1, 2 * pi * disc(3) * frequency) ./ ...
                      frequency .* exp(-2i * pi * k * disc(1:2));
    phantom = phantom + disc(4) * (hypot(row - disc(1), column - disc(2)) < disc(3));
  end

  weights = nfft3.density_weights(k, 'domain', 'hull');
  picture = nfft3.nfft_inverse(k, signal, [N, N], 1e-5, 'weights', weights, 'steps', 8);
  misfit = norm(picture - phantom, 'fro') / norm(phantom, 'fro');

  clf
  subplot(1, 2, 1);
  imagesc(angle * 180 / pi, radius, log10(abs(reshape(signal, 2 * N, []))), [0, 3.5]);
  axis xy square
  colorbar
  xlabel('angle of the spoke');
  ylabel('cycles per pixel');
  title('log10 of the signal');
  subplot(1, 2, 2);
  imagesc(abs(picture), [0, 1]);
  axis image
  colorbar
  set(gca, 'XTick', [1, N / 2, N], 'YTick', [1, N / 2, N]);
  xlabel('pixels');
  title('The image');
  colormap(gray);
end
