classdef classic_transform < nfft3.internal.classic
%CLASSIC_TRANSFORM A classic plan whose values the user may set too: any but a sum or an fpt set.

  properties (Dependent = true)
    f  % the values at the nodes
  end

  methods
    function set.f(h, f)
      h.values = h.checked_vector(f, 'f', h.node_size(1));
    end

    function f = get.f(h)
      h.check_alive();
      f = h.values;
    end
  end
end
