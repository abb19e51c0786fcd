function defaults = inverse_defaults()
%INVERSE_DEFAULTS The options of an inverse transform.
  defaults = struct('weights', [], 'damping', [], 'regularisation', 0, 'steps', 0, 'start', [], ...
                    'solver', 'auto');
end
