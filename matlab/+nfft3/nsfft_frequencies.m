function k = nsfft_frequencies(d, J)
%NSFFT_FREQUENCIES The frequencies of the hyperbolic cross.
%   K = nfft3.nsfft_frequencies(D, J) has a row for each coefficient of nfft3.nsfft at level J in
%   D = 2 or 3 dimensions. They lie from -2^(J+1) to 2^(J+1) - 1.
%
%   Example:
%     assert(isequal(size(nfft3.nsfft_frequencies(2, 3)), [(3 + 4) * 2^(3 + 1), 2]))
%
%   See also nfft3.nsfft.
  nfft3.internal.needs(nargin, 2, 'nfft3.nsfft_frequencies');
  k = nfft3.internal.gateway('frequencies', d, J).';
end
