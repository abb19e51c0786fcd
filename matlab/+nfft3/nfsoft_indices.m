function lmn = nfsoft_indices(N)
%NFSOFT_INDICES The degree and the two orders of each coefficient on the rotation group.
%   LMN = nfft3.nfsoft_indices(N) has a row (l, m, n) for each coefficient of nfft3.nfsoft up to
%   the degree N. l runs fastest, and n slowest.
%
%   Example:
%     lmn = nfft3.nfsoft_indices(1);
%     assert(isequal(lmn(4:6, :), [1 -1 0; 0 0 0; 1 0 0]))
%
%   See also nfft3.nfsoft.
  nfft3.internal.needs(nargin, 1, 'nfft3.nfsoft_indices');
  N = nfft3.internal.counts(N, 'N', 0);
  if N > 1000
    error('nfft3:limit', 'N = %d is past the limit of 1000', N);
  end
  [l, m, n] = ndgrid(0:N, -N:N, -N:N);
  kept = l >= max(abs(m), abs(n));
  lmn = [reshape(l(kept), [], 1), reshape(m(kept), [], 1), reshape(n(kept), [], 1)];
end
