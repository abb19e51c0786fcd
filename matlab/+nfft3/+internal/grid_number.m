function number = grid_number(kind, d, given)
%GRID_NUMBER A numbered nfft, nfct or nfst from the inputs N_1, ..., N_d, M and perhaps the guru's.
%   The procedural calls have C's order, in which the last axis runs fastest. So their plan has
%   its axes, and the columns of its nodes, the other way round.
  d = nfft3.internal.counts(d, 'd', 1);
  if numel(given) < d + 1
    error('nfft3:call', 'expected %d sizes and M', d);
  end
  N = cellfun(@(N) nfft3.internal.counts(N, 'N', 1), given(1:d));
  guru = given(d + 2:end);
  if ~isempty(guru)
    [n, m] = nfft3.internal.guru_sizes(N, guru);
    guru = {fliplr(n), m};
  end
  number = nfft3.internal.numbered('keep', feval(kind, d, fliplr(N), given{d + 1}, guru{:}));
end
