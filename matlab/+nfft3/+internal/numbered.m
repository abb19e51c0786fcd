function result = numbered(action, given, kind)
%NUMBERED The plans that the procedural calls know by a number.
%   NUMBER = numbered('keep', PLAN);  PLAN = numbered('find', NUMBER, KIND);
%   numbered('free', NUMBER, KIND). Numbers are never used twice. An object may stand for its own.
  persistent numbers plans
  if strcmp(action, 'keep')
    result = nfft3.internal.gateway('number');
    numbers(end + 1) = result;
    plans{end + 1} = given;
    return
  end
  place = [];
  if isobject(given) && isprop(given, 'is_freed')
    result = given;
  elseif isnumeric(given) && isscalar(given)
    place = find(numbers == given, 1);
    if isempty(place)
      error('nfft3:freed', 'the plan has been freed, or was never made');
    end
    result = plans{place};
  else
    error('nfft3:type', 'the plan must be a number from an init call, not a %s of size %s', ...
          class(given), mat2str(size(given)));
  end
  if ~strcmp(result.kind, kind)
    error('nfft3:type', 'the plan is one of %s, not of %s', result.kind, kind);
  end
  result.check_alive();
  if strcmp(action, 'free')
    result.release();
    numbers(place) = [];
    plans(place) = [];
  end
end
