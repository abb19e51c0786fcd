function before = threads(count)
%THREADS The most threads that new plans use.
%   N = nfft3.threads() gives the number, which is at first OMP_NUM_THREADS or that of the cores.
%   BEFORE = nfft3.threads(N) sets it. 0 restores the default.
%
%   Example:
%     before = nfft3.threads(1);
%     assert(nfft3.threads(before) == 1)
%
%   See also nfft3.plan.
  if nargin < 1
    count = [];
  end
  before = nfft3.internal.gateway('threads', count);
end
