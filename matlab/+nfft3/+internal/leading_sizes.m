function N = leading_sizes(x, f_hat)
%LEADING_SIZES The sizes of F_HAT along the axes for which the nodes X have a column.
  if isvector(f_hat) && (isvector(x) || ~any(size(x)))
    N = numel(f_hat);
  elseif isrow(x) && numel(x) > ndims(f_hat)
    N = size(f_hat, 1);
  else
    N = [size(f_hat), ones(1, size(x, 2))];
    N = N(1:size(x, 2));
  end
end
