function a = numbers(a, name, precision)
%NUMBERS A numeric array as a full one of the class PRECISION. NAME is for the error.
  if ~isnumeric(a) && ~islogical(a)
    error('nfft3:type', '%s must be numeric, not %s', name, class(a));
  end
  if issparse(a)
    a = full(a);
  end
  if ~isa(a, precision)
    a = cast(a, precision);
  end
end
