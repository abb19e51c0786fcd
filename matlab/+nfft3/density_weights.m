function w = density_weights(x, varargin)
%DENSITY_WEIGHTS Weights that make up for the nodes' density.
%   W = nfft3.density_weights(X) gives the volume of the Voronoi cell of each row of X, on the torus
%   of period 1, in up to three dimensions. W = nfft3.density_weights(X, NAME, VALUE, ...) takes:
%
%     'domain'   'torus'; 'box', which is [-1/2, 1/2]^d; 'hull', the nodes' convex hull; or
%                'sphere', where a row is (theta, phi)
%     'method'   'voronoi'; or, on the torus in any dimension, 'boxes', which counts the nodes
%                in N boxes, or 'pipe_menon', Pipe and Menon's iteration for an NFFT of sizes N
%     'N'        for those two
%
%   Example:
%     w = nfft3.density_weights([-0.25; 0; 0.125]);
%     assert(norm(w - [0.4375; 0.1875; 0.375]) < 1e-14)
%
%   See also nfft3.nfft_inverse.
  nfft3.internal.needs(nargin, 1, 'nfft3.density_weights');
  chosen = nfft3.internal.options(struct('domain', 'torus', 'method', 'voronoi', 'N', []), varargin);
  domain = nfft3.internal.choice(chosen.domain, 'domain', {'torus', 'box', 'hull', 'sphere'});
  method = nfft3.internal.choice(chosen.method, 'method', {'voronoi', 'boxes', 'pipe_menon'});
  if method > 1 && domain > 1
    error('nfft3:value', 'only Voronoi weights have another domain than the torus');
  end
  nodes = nfft3.internal.numbers(x, 'x', 'double');
  if isrow(nodes) && numel(chosen.N) < 2 && domain < 4
    nodes = nodes(:);
  end
  w = nfft3.internal.gateway('weights', nodes, method - 1, domain - 1, ...
                             nfft3.internal.numbers(chosen.N, 'N', 'double'));
  if isa(x, 'single')
    w = single(w);
  end
end
