function varargout = with_defaults(given, names, defaults)
%WITH_DEFAULTS A call's optional inputs, which are numbers that are not negative.
  if numel(given) > numel(names)
    error('nfft3:call', 'too many inputs: the last is %s', names{end});
  end
  varargout = defaults;
  for i = 1:numel(given)
    value = nfft3.internal.numbers(given{i}, names{i}, 'double');
    if isscalar(value) && isreal(value) && value >= 0
      varargout{i} = value;
    elseif ~isempty(value)
      error('nfft3:value', '%s must be one number that is not negative', names{i});
    end
  end
end
