function needs(given, least, name)
%NEEDS Refuse a call of NAME with fewer than LEAST inputs.
  if given < least
    error('nfft3:call', '%s needs %d input(s), but has %d: see help %s', name, least, given, name);
  end
end
