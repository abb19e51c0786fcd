function [f_hat, report] = invert(kind, x, about, f, given)
%INVERT Plan and invert once. Each option in GIVEN goes to the step that has it.
  if ~isempty(given) && isnumeric(given{1})
    given = [{'tolerance'}, given];
  end
  own = fieldnames(nfft3.internal.inverse_defaults());
  names = [{'tolerance'; 'threads'; 'sign'; 'order'; 'period'; 'method'; 'precision'}; own];
  later = false(size(given));
  for i = 1:2:numel(given)
    name = names{nfft3.internal.choice(given{i}, 'an option''s name', names)};
    later(i:min(i + 1, end)) = any(strcmp(name, own));
  end
  p = nfft3.plan(kind, x, about, given{~later});
  [f_hat, report] = p.inverse(f, given{later});
end
