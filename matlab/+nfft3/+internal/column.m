function v = column(v, name)
%COLUMN A numeric vector as a column of doubles. NAME is for the error.
  v = nfft3.internal.numbers(v, name, 'double');
  if ~isvector(v) && ~isempty(v)
    error('nfft3:shape', '%s must be a vector, but has the size %s', name, mat2str(size(v)));
  end
  v = v(:);
end
