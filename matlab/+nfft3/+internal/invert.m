function [f_hat, report] = invert(kind, x, about, f, given)
%INVERT Plan and invert once. Each option in GIVEN goes to the step that has it.
  if ~isempty(given) && isnumeric(given{1})
    given = [{'tolerance'}, given];
  end
  later = false(size(given));
  for i = 1:2:numel(given) - 1
    later(i:i + 1) = any(strcmpi(given{i}, fieldnames(nfft3.internal.inverse_defaults())));
  end
  p = nfft3.plan(kind, x, about, given{~later});
  [f_hat, report] = p.inverse(f, given{later});
end
