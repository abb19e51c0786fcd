function index = choice(word, what, words)
%CHOICE The place of WORD among WORDS, in any case. WHAT names it in the error.
  if isstring(word)
    word = char(word);
  end
  if ~ischar(word) || size(word, 1) > 1
    error('nfft3:type', '%s must be text, not %s', what, class(word));
  end
  index = find(strcmpi(word, words), 1);
  if isempty(index)
    error('nfft3:value', '%s is ''%s'', but must be one of: %s', what, word, ...
          strjoin(words(:).', ', '));
  end
end
