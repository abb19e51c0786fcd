function [values, grid, report] = fit(x, y, N, varargin)
%FIT A smooth function through scattered data.
%   [VALUES, GRID] = nfft3.fit(X, Y, N) fits the values Y at the rows of X, which have 1 to 3
%   columns in any units, as a smoothing thin-plate spline would. VALUES has the sizes N, and covers
%   the data's bounding box. GRID{t} has the coordinates along axis t.
%
%   [VALUES, GRID, REPORT] = nfft3.fit(..., TOLERANCE, NAME, VALUE, ...) takes:
%
%     'smoothing'   the wavelength, in cells, that is damped to half; or cross-validation chooses
%     'hold_out'    a share of the data that measures the error, which is REPORT.hold_out_rms
%
%   Example:
%     x = 10 * rand(2000, 2);
%     [values, grid] = nfft3.fit(x, sin(x(:, 1)) + x(:, 2), [32 24]);
%     assert(abs(values(10, 12) - (sin(grid{1}(10)) + grid{2}(12))) < 0.01)
%
%   See also nfft3.nfct_inverse.
  nfft3.internal.needs(nargin, 3, 'nfft3.fit');
  chosen = nfft3.internal.options(struct('tolerance', 0, 'smoothing', 0, 'hold_out', 0), varargin);
  [nodes, N] = nfft3.internal.geometry('nfct', x, N, 'double');
  if isempty(nodes)
    error('nfft3:shape', 'x has no points');
  end
  [values, low, high, figures] = nfft3.internal.gateway( ...
      'fit', nodes, nfft3.internal.column(y, 'y'), N, chosen.smoothing, chosen.hold_out, ...
      chosen.tolerance);
  values = reshape(values, [N, 1]);
  if isa(x, 'single') || isa(y, 'single')
    values = single(values);
  end
  grid = arrayfun(@(a, b, n) linspace(a, b, n).', fliplr(low), fliplr(high), N, ...
                  'UniformOutput', false);
  report = cell2struct(num2cell(figures), {'smoothing', 'rms', 'hold_out_rms'}, 2);
end
