function [power, frequency, best] = periodogram(t, y, periods, varargin)
%PERIODOGRAM The Lomb-Scargle periodogram, with a floating mean.
%   [POWER, FREQUENCY, BEST] = nfft3.periodogram(T, Y, [LEAST, GREATEST]) searches these periods in
%   the samples Y at the times T. POWER is the share of the variance that a sinusoid explains, at
%   about ten frequencies for each peak. BEST has the period, power, mean, amplitude and epoch of
%   the highest peak, so that Y is near mean + amplitude cos(2 pi (T - epoch) / period). Further
%   columns of Y are a batch.
%
%   ... = nfft3.periodogram(..., TOLERANCE, 'errors', E) weights each sample by 1 / E^2.
%
%   Example:
%     t = 100 * rand(200, 1);
%     [~, ~, best] = nfft3.periodogram(t, 3 + sin(2 * pi * t / 0.7), [0.2, 10]);
%     assert(abs(best.period - 0.7) < 1e-6)
%
%   See also nfft3.nfft_adjoint.
  nfft3.internal.needs(nargin, 3, 'nfft3.periodogram');
  chosen = nfft3.internal.options(struct('tolerance', 0, 'errors', []), varargin);
  periods = nfft3.internal.column(periods, 'periods');
  if numel(periods) ~= 2
    error('nfft3:shape', 'periods must be [least, greatest]');
  end
  samples = nfft3.internal.numbers(y, 'y', 'double');
  if isrow(samples)
    samples = samples(:);
  end
  if isempty(samples) || ~ismatrix(samples)
    error('nfft3:shape', 'y must be a vector or a matrix, but has the size %s', mat2str(size(y)));
  end
  for i = size(samples, 2):-1:1
    [power(:, i), first, step, peak] = nfft3.internal.gateway( ...
        'periodogram', nfft3.internal.column(t, 't'), samples(:, i), ...
        nfft3.internal.column(chosen.errors, 'errors'), periods(1), periods(2), chosen.tolerance);
    best(i) = cell2struct(num2cell(peak), {'period', 'power', 'mean', 'amplitude', 'epoch'}, 2);
  end
  frequency = first + step * (0:size(power, 1) - 1).';
  if isa(y, 'single')
    power = single(power);
  end
end
