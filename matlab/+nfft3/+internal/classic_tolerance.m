function tolerance = classic_tolerance(N, n, m)
%CLASSIC_TOLERANCE A tolerance below NFFT 3.5's error for the sizes N, the grid n and the cut-off m.
%   That error is at least 0.27 exp(-2 pi m sqrt(1 - N / n)), as kernel/classic/defaults.c
%   has it. On the smallest grids NFFT 3.5 takes direct sums.
  room = 1 - N ./ n;
  room(room <= 0) = 0.5;
  tolerance = min(max(0.1 * exp(-2 * pi * m * sqrt(min(room))), 2e-15), 1e-2);
  if any(N <= m | n <= 2 * m + 2)
    tolerance = 2e-15;
  end
end
