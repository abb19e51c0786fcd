% The functions of +nfft3, against sums written out in Octave.

%!function z = noise(varargin)
%!  z = complex(randn(varargin{:}), randn(varargin{:}));
%!endfunction
%!function near(actual, expected, bound)
%!  assert(size(actual), size(expected));
%!  assert(norm(double(actual(:)) - expected(:)) <= bound * norm(expected(:)));
%!endfunction
%!function A = tensor(x, k, wave)
%!  A = ones(size(x, 1), 1);
%!  for t = 1:numel(k)
%!    A = reshape(A .* permute(wave(2 * pi * x(:, t) * k{t}), [1 3 2]), size(x, 1), []);
%!  end
%!endfunction
%!function check_both(kind, x, about, shape, A)
%!  f_hat = noise([shape, 2, 3]);
%!  f = noise(size(A, 1), 2, 3);
%!  for precision = {'double', 1e-9; 'single', 1e-4}.'
%!    as = @(a) cast(a, precision{1});
%!    p = nfft3.plan(kind, as(x), merge(strcmp(kind, 'nnfft'), as(about), about), precision{2} / 2);
%!    assert({p.precision, class(p.trafo(f_hat))}, precision([1 1]).');
%!    near(p.trafo(as(f_hat)), reshape(A * reshape(f_hat, [], 6), size(f)), precision{2});
%!    near(p.trafo(real(f_hat)), reshape(A * reshape(real(f_hat), [], 6), size(f)), precision{2});
%!    near(p.adjoint(as(f)), reshape(A' * f(:, :), size(f_hat)), precision{2});
%!    near(p.inverse(reshape(A * reshape(f_hat, [], 6), size(f))), f_hat, 100 * precision{2});
%!  end
%!endfunction

%!test % axes in MATLAB's order, odd sizes, and results large and small
%! for N = {7, [6 9], [1 5], [5 1], [3 4 5], [2 3 2 3]}
%!   for M = [500, 1500]
%!     N1 = N{1};
%!     x = double(single(rand(M, numel(N1)) - 0.5));
%!     each = @(k) arrayfun(k, N1, 'UniformOutput', false);
%!     check_both('nfft', x, N1, N1, tensor(x, each(@(n) (0:n - 1) - floor(n / 2)), @(a) exp(-1i * a)));
%!     check_both('nfct', x, N1, N1, tensor(x, each(@(n) 0:n - 1), @cos));
%!     check_both('nfst', x, N1, N1, tensor(x, each(@(n) 1:n), @sin));
%!   end
%! end

%!test
%! x = double(single(4 * randn(400, 2)));
%! v = double(single(randn(20, 2)));
%! check_both('nnfft', x, v, 20, exp(-2i * pi * x * v'));

%!test
%! x = double(single(rand(900, 3) - 0.5));
%! k = nfft3.nsfft_frequencies(3, 1);
%! check_both('nsfft', x, 1, size(k, 1), exp(-2i * pi * x * k'));

%!test
%! x = double(single([acos(2 * rand(600, 1) - 1), 7 * rand(600, 1)]));
%! A = [];
%! for k = 0:6
%!   P = reshape(legendre(k, cos(x(:, 1)), 'norm'), k + 1, []).' / sqrt(2 * pi);
%!   A = [A, P(:, abs(-k:k) + 1) .* exp(1i * x(:, 2) * (-k:k))];
%! end
%! check_both('nfsft', x, 6, 49, A);

%!test
%! x = double(single([7 * rand(500, 1), acos(2 * rand(500, 1) - 1), 7 * rand(500, 1)]));
%! lmn = nfft3.nfsoft_indices(2);
%! [l, m, n] = deal(lmn(:, 1).', lmn(:, 2).', lmn(:, 3).');
%! A = zeros(500, 35);
%! for j = 1:500
%!   D = [1; wignerD(1, x(j, 1), x(j, 2), x(j, 3))(:); wignerD(2, x(j, 1), x(j, 2), x(j, 3))(:)];
%!   A(j, :) = D(nfsoft_index(l, m, n));
%! end
%! check_both('nfsoft', x, 2, 35, A .* sqrt((2 * l + 1) / 8) / pi .* (-1).^(max(m, 0) + max(n, 0)));

%!test % U_k is twice the sum of the T of its parity, with T_0 halved
%! k = 0:12;
%! A = (k' <= k & mod(k' - k, 2) == 0) .* (2 - (k' == 0));
%! check_both('fpt', repmat([2 0 -1], 12, 1), [], 13, A);

%!test % the options that make it fftn
%! a = noise(6, 5);
%! [p, q] = ndgrid(0:5, 0:4);
%! x = 2 * pi * [p(:) / 6, q(:) / 5];
%! near(nfft3.nfft(x, a, 'order', 'fft', 'period', 2 * pi), fft2(a)(:), 1e-10);
%! near(nfft3.nfft(x, a, 1e-3, 'Order', 'FFT', 'period', 2 * pi, 'sign', 1, 'method', 'direct'), ...
%!      30 * ifft2(a)(:), 1e-13);

%!test % the tolerance is used
%! x = rand(3000, 1);
%! a = noise(512, 1);
%! exact = exp(-2i * pi * x * (-256:255)) * a;
%! misfit = norm(nfft3.nfft(x, a, 1e-3) - exact) / norm(exact);
%! assert(misfit < 1e-3 && misfit > 1e-7);

%!test % single data at double nodes keep the nodes' digits
%! x = 1000 + rand(50, 1);
%! f = nfft3.nfft(x, single([zeros(1000, 1); 1]));
%! assert(class(f), 'single');
%! near(f, exp(-2i * pi * (x - 1000) * 500), 1e-6);

%!test % and so does a plan that is asked for in single
%! x = 1000 + rand(300, 2);
%! a = noise(12, 4);
%! [k, l] = ndgrid(-6:5, -2:1);
%! A = exp(-2i * pi * (x - 1000) * [k(:), l(:)]');
%! for method = {'gridding', 'direct', 'taylor', 'in_place'}
%!   p = nfft3.plan('nfft', x, [12 4], 'precision', 'single', 'method', method{1});
%!   assert({p.precision, p.tolerance, class(p.trafo(a))}, {'single', 1e-5, 'single'});
%!   near(p.trafo(a), A * a(:), 1e-5);
%! end
%! near(nfft3.nfft_inverse(x, A * a(:), [12 4], 'precision', 'single'), a, 1e-4);
%! v = 100 * rand(48, 2);
%! near(nfft3.nnfft(x, a(:), v, 'precision', 'single'), exp(-2i * pi * x * v') * a(:), 1e-5);
%! assert(nfft3.plan('nfft', single(x), [2 2], 'precision', 'double').tolerance, 1e-10);

%!test % rows, ranges, integers, logicals and sparse arrays; no nodes; no vectors
%! x = (0:4) / 8;
%! expected = exp(-2i * pi * x' * (-1:1)) * [1; 0; 1];
%! for f_hat = {[1 0 1], int8([1; 0; 1]), [true; false; true], sparse([1; 0; 1])}
%!   near(nfft3.nfft(x, f_hat{1}), expected, 1e-10);
%! end
%! near(nfft3.nfft([0.25 0.5], [0 0; 0 0; 0 1]), -1i, 1e-10);
%! near(nfft3.nfft([0.25 0.5], [0; 0; 1]), [-1i; -1], 1e-10);
%! near(nfft3.nfft([0.25 0.5], [0 0 1]), [-1i; -1], 1e-10);
%! near(nfft3.nfft(x, [1 2; 0 0; 1 2]), expected * [1 2], 1e-10);
%! near(nfft3.nnfft(x(1:3), [1 0 1], -1:1), expected(1:3), 1e-10);
%! near(nfft3.nnfft_adjoint(x(1:3), [0 0 1], -1:1), [-1i; 1; 1i], 1e-10);
%! near(nfft3.nnfft([1 2 3] / 8, 2, [1 0 1]), -2, 1e-10);
%! near(nfft3.fastsum('gaussian', [0 1], [1 0; 0 2], 'c', 1), [1, 2 / e; 1 / e, 2], 1e-10);
%! near(nfft3.nfft_inverse(0, 6, 1, 'weights', 2, 'regularisation', 1), 4, 1e-10);
%! assert(class(nfft3.nnfft(single(0), 1, 1)), 'single');
%! assert(size(nfft3.nfft([], ones(8, 1))), [0 1]);
%! assert(size(nfft3.nfft(zeros(0, 2), ones(3, 3))), [0 1]);
%! assert(nfft3.nfft_adjoint(zeros(0, 2), [], [3 4]), zeros(3, 4));
%! assert(size(nfft3.nfft(x', zeros(3, 0))), [5 0]);

%!test % weights, damping, a penalty and a start
%! x = rand(30, 1);
%! A = exp(-2i * pi * x * (-5:4));
%! [f, w, damping] = deal(noise(30, 1), rand(30, 1), 0.5 + rand(10, 1));
%! best = (A' * (w .* A) + diag(4 ./ damping)) \ (A' * (w .* f));
%! options = {'weights', w, 'damping', damping, 'regularisation', 2};
%! [f_hat, report] = nfft3.nfft_inverse(x, f, 10, 1e-12, options{:});
%! near(f_hat, best, 1e-9);
%! assert(report.residual, sqrt(w' * abs(f - A * best).^2 / (w' * abs(f).^2)), 0.2);
%! near(nfft3.nfft_inverse(x, f, 10, options{:}, 'start', best, 'steps', 1), best, 1e-8);
%! [~, report] = nfft3.nfft_inverse(x, f, 10, 'steps', 2, 'solver', 'steepest_descent');
%! assert(report.steps, 2);

%!test
%! [x, y, alpha] = deal(randn(3000, 2), randn(2000, 2), noise(3000, 2));
%! K = sqrt((y(:, 1) - x(:, 1)').^2 + (y(:, 2) - x(:, 2)').^2 + 0.01);
%! near(nfft3.fastsum('multiquadric', x, alpha, y, 1e-8, 'c', 0.1), K * alpha, 1e-8);
%! f = nfft3.fastsum('multiquadric', x, single(real(alpha)), y, 'c', 0.1, 'method', 'direct');
%! assert(isreal(f) && isa(f, 'single'));
%! near(f, K * real(alpha), 1e-6);
%! near(nfft3.fastsum('one_over_x', [0 1 3], [1 2 3]), [-3; -0.5; 4 / 3], 1e-10);
%! near(nfft3.fastsum('one_over_x', [0 1 3], [1 2 3], [2 4 5]), (1 ./ ([2; 4; 5] - [0 1 3])) * [1; 2; 3], 1e-10);

%!test
%! x = rand(300, 2) - 0.5;
%! assert(sum(nfft3.density_weights(x)), 1, 1e-12);
%! [~, area] = convhull(x(:, 1), x(:, 2));
%! assert(sum(nfft3.density_weights(x, 'domain', 'hull')), area, 1e-12);
%! assert(sum(nfft3.density_weights(pi * (x + 0.5), 'domain', 'sphere')), 4 * pi, 1e-11);
%! assert(nfft3.density_weights([0 0; 0.3 0; 0 0.3], 'method', 'boxes', 'N', [1 4]), [1; 1; 2] / 8);
%! [p, q] = ndgrid((0:31) / 32, (0:15) / 16);
%! w = nfft3.density_weights(single([p(:), q(:)]), 'method', 'pipe_menon', 'N', [16 8]);
%! assert(w, ones(512, 1, 'single') / 512, -0.01);

%!test % the power is what least squares explain
%! t = 50 * rand(80, 1);
%! y = [2 * cos(2 * pi * (t - 1) / 3.3) + 5, randn(80, 1)];
%! e = 1 + rand(80, 1);
%! [power, frequency, best] = nfft3.periodogram(t, y, [1 20], 'errors', e);
%! assert([best(1).period, best(1).mean, best(1).amplitude], [3.3 5 2], 1e-5);
%! rest = @(B) norm(y(:, 2) ./ e - (B ./ e) * ((B ./ e) \ (y(:, 2) ./ e)))^2;
%! wave = 2 * pi * frequency(17) * t;
%! assert(power(17, 2), 1 - rest([t.^0, cos(wave), sin(wave)]) / rest(t.^0), 1e-8);

%!test % a plane is fitted exactly
%! x = [100 + 10 * rand(200, 1), rand(200, 1)];
%! [values, grid] = nfft3.fit(x, x * [1; -7], [9 6]);
%! assert(values, grid{1} - 7 * grid{2}', 1e-4);
%! assert(grid{1}([1 end]), [min(x(:, 1)); max(x(:, 1))]);

%!test % inputs stay as they are, and results share no memory
%! [x, f_hat, f] = deal(rand(5000, 1), noise(5000, 1), noise(5000, 1));
%! kept = [x, f_hat, f];
%! p = nfft3.plan('nfft', x, 5000);
%! first = p.trafo(f_hat);
%! copy = first + 0;
%! p.trafo(f);
%! p.adjoint(f);
%! p.inverse(f, 'start', f_hat, 'steps', 2, 'weights', x);
%! assert(isequal([x, f_hat, f], kept) && isequal(first, copy));

%!test % a plan that reads its nodes in place outlives the caller's array
%! x = rand(300, 2) - 0.5;
%! f_hat = rand(90, 80);
%! exact = nfft3.nfft(x, f_hat, 'method', 'direct');
%! p = nfft3.plan('nfft', x, [90 80], 'method', 'in_place');
%! x(:) = NaN;
%! assert(norm(p.trafo(f_hat) - exact) <= 1e-10 * norm(exact));

%!test % a plan goes with its last copy
%! before = nfft3.internal.gateway('live');
%! p = nfft3.plan('nfft', 0, 4);
%! q = p;
%! clear p
%! assert(q.trafo(ones(4, 1)), 4, 1e-9);
%! nfft3.nfft_inverse(0, 1, 1);
%! clear q
%! assert(nfft3.internal.gateway('live'), before);
