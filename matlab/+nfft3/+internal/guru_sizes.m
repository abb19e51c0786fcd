function [n, m] = guru_sizes(N, guru)
%GURU_SIZES The grid's lengths and the cut-off among a classic plan's last inputs.
%   GURU begins with n: as a vector, as d numbers, or as one for all axes. Then come m and up to
%   two sets of flags, which change nothing.
  d = numel(N);
  n = 2.^(nextpow2(N) + 1);
  m = 8;
  if isempty(guru)
    return
  end
  if d > 1 && numel(guru) > d && all(cellfun(@(n) isscalar(n) && isnumeric(n), guru(1:d))) && ...
      all(cellfun(@double, guru(1:d)) >= N)
    guru = [{cellfun(@double, guru(1:d))}, guru(d + 1:end)];
  elseif isscalar(guru{1})
    guru{1} = repmat(guru{1}, 1, d);
  end
  if numel(guru) > 4
    error('nfft3:call', 'expected n, m and the flags, where no n is less than its N');
  end
  n = nfft3.internal.counts(guru{1}, 'n', 1, d);
  if numel(guru) > 1
    m = nfft3.internal.counts(guru{2}, 'm', 1);
  end
  for i = 3:numel(guru)
    nfft3.internal.counts(guru{i}, 'flags', 0);
  end
end
