function yes = has_flag(flags, flag)
%HAS_FLAG Whether FLAGS has any bit of FLAG.
  yes = bitand(nfft3.internal.counts(flags, 'flags', 0), flag) ~= 0;
end
