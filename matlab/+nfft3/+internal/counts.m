function n = counts(n, name, least, how_many)
%COUNTS Whole numbers of at least LEAST, as a row of doubles: one, or HOW_MANY.
  if nargin < 4
    how_many = 1;
  end
  n = nfft3.internal.numbers(n, name, 'double');
  if numel(n) ~= how_many
    error('nfft3:shape', '%s must have %d number(s), not %d', name, how_many, numel(n));
  end
  n = n(:).';
  if ~isreal(n) || ~all(isfinite(n) & n >= least & n == fix(n))
    error('nfft3:value', '%s must be whole and at least %d, but is %s', name, least, mat2str(n));
  end
end
