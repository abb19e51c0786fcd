function misfit = sphere()
%SPHERE Draw the map of a random field on the sphere, as found from scattered stations.
%   MISFIT = nfft3.demos.sphere() also gives the relative error of its coefficients.
  N = 24;
  degree = floor(sqrt(0:(N + 1)^2 - 1)).';
  f_hat = complex(randn(size(degree)), randn(size(degree))) ./ (1 + degree).^1.5;
  stations = [acos(2 * rand(3000, 1) - 1), 2 * pi * rand(3000, 1)];
  measured = nfft3.nfsft(stations, f_hat);

  weights = nfft3.density_weights(stations, 'domain', 'sphere');
  found = nfft3.nfsft_inverse(stations, measured, N, 'weights', weights);
  misfit = norm(found - f_hat) / norm(f_hat);

  [latitude, longitude] = ndgrid(-90:90, -180:180);
  map = nfft3.nfsft([90 - latitude(:), longitude(:)] * pi / 180, found);
  clf
  imagesc([-180, 180], [-90, 90], reshape(real(map), size(latitude)));
  axis xy image
  set(gca, 'XTick', -180:60:180, 'YTick', -90:30:90);
  colorbar
  xlabel('longitude');
  ylabel('latitude');
  title(sprintf('Degree %d from 3000 stations: error %.0e', N, misfit));
end
