function [x, about, shape] = geometry(kind, x, about, precision)
%GEOMETRY A plan's nodes and size as the gateway takes them.
%   SHAPE is that of the coefficients, or [] where they are a vector whose length the plan knows.
  x = nfft3.internal.numbers(x, 'x', precision);
  shape = [];
  switch kind
    case {'nfft', 'nfct', 'nfst'}
      shape = nfft3.internal.counts(about, 'N', 1, max(numel(about), 1));
      about = shape + strcmp(kind, 'nfst');
      if isscalar(shape) && (isrow(x) || isequal(size(x), [0, 0]))
        x = x(:);
      end
    case {'nnfft', 'fastsum'}
      about = nfft3.internal.numbers(about, 'the second set of points', precision);
      % Two rows of one length are a point each. Otherwise a row holds points on a line.
      if isvector(x) && isvector(about) && size(x, 2) ~= size(about, 2)
        x = x(:);
        about = about(:);
      end
    case 'fpt'
      about = x;
  end
end
