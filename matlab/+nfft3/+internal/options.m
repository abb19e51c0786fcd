function chosen = options(chosen, given)
%OPTIONS Read the end of a call: a tolerance if there is one, then names and values.
%   The fields of CHOSEN are the names that are allowed, and hold their defaults.
  if ~isempty(given) && isnumeric(given{1})
    given = [{'tolerance'}, given];
  end
  names = fieldnames(chosen);
  for i = 1:2:numel(given)
    name = names{nfft3.internal.choice(given{i}, 'an option''s name', names)};
    if i == numel(given)
      error('nfft3:call', 'the option ''%s'' has no value', name);
    end
    if ~(isnumeric(given{i + 1}) && isempty(given{i + 1}))
      chosen.(name) = given{i + 1};
    end
  end
end
