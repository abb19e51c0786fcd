function pairs = library_options(chosen)
%LIBRARY_OPTIONS A column for each option that is set: its nfft_option, and its value.
  table = {'threads', 0, {}
           'sign',    1, {}
           'order',   2, {'centered', 'fft'}
           'period',  3, {}
           'method',  8, {'auto', 'gridding', 'direct', 'taylor', 'two_point_taylor', 'in_place'}};
  pairs = zeros(2, 0);
  for i = 1:size(table, 1)
    [name, option, words] = table{i, :};
    value = chosen.(name);
    if isempty(value)
      continue
    elseif ~isempty(words)
      value = nfft3.internal.choice(value, name, words) - 1;
    end
    pairs(:, end + 1) = [option; nfft3.internal.scalars({name}, value)];
  end
end
