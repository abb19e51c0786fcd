function varargout = scalars(names, varargin)
%SCALARS Real numbers as doubles. NAMES has one for each, for the error.
  for i = 1:numel(varargin)
    varargout{i} = nfft3.internal.numbers(varargin{i}, names{i}, 'double');
    if ~isscalar(varargout{i}) || ~isreal(varargout{i})
      error('nfft3:type', '%s must be one real number', names{i});
    end
  end
end
