function [x, v] = on_line(x, v, data, own)
%ON_LINE Two sets of points as columns, if they are vectors and DATA has a number for each of OWN.
%   OWN is X or V. Otherwise a row is one point.
  if isvector(x) && isvector(v) && any(numel(own) == [size(data, 1), numel(data) * isrow(data)])
    x = x(:);
    v = v(:);
  end
end
