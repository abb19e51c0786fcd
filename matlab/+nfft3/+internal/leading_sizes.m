function N = leading_sizes(x, f_hat)
%LEADING_SIZES The sizes of F_HAT along the axes for which the nodes X have a column.
  if isvector(f_hat) && isvector(x)
    N = numel(f_hat);
  else
    N = [size(f_hat), ones(1, size(x, 2))];
    N = N(1:size(x, 2));
  end
end
