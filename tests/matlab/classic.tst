% NFFT 3.5's interface, against sums written out in Octave.

%!function z = noise(varargin)
%!  z = complex(randn(varargin{:}), randn(varargin{:}));
%!endfunction
%!function near(actual, expected, bound)
%!  assert(size(actual), size(expected));
%!  assert(norm(actual(:) - expected(:)) <= bound * norm(expected(:)));
%!endfunction
%!function A = harmonics(N, x)
%!  A = [];
%!  for k = 0:N
%!    P = reshape(legendre(k, cos(x(2, :)), 'norm'), k + 1, []).' / sqrt(2 * pi);
%!    A = [A, P(:, abs(-k:k) + 1) .* exp(1i * x(1, :).' * (-k:k))];
%!  end
%!endfunction

%!test % a class has the first axis fastest, and the procedural calls the last
%! x = rand(40, 2) / 2;
%! for row = {'nfft', 'ndft', -5:4, -6:5, @(a) exp(-1i * a)
%!            'nfct', 'ndct', 0:9, 0:11, @cos
%!            'nfst', 'ndst', 1:9, 1:11, @sin}.'
%!   [fast, direct, k1, k2, wave] = row{:};
%!   A = wave(2 * pi * x(:, 1) * k1) .* permute(wave(2 * pi * x(:, 2) * k2), [1 3 2]);
%!   B = permute(A, [1 3 2])(:, :);
%!   A = A(:, :);
%!   [a, f] = deal(randn(columns(A), 1), randn(40, 1));
%!   p = feval(fast, 2, [10; 12], 40);
%!   assert({p.d, p.N(:), p.M, p.x, p.f, p.fhat}, {2, [10; 12], 40, [], [], []});
%!   p.x = x;
%!   number = feval([fast '_init_2d'], 10, 12, 40);
%!   feval([fast '_set_x'], number, x');
%!   assert({p.x, feval([fast '_get_x'], number)}, {x, x'});
%!   for name = {fast, direct}
%!     p.fhat = a;
%!     feval([name{1} '_trafo'], p);
%!     near(p.f, A * a, 1e-13);
%!     p.f = f;
%!     feval([name{1} '_adjoint'], p);
%!     near(p.fhat, A' * f, 1e-13);
%!     feval([fast '_set_f_hat'], number, a);
%!     feval([name{1} '_trafo'], number);
%!     near(feval([fast '_get_f'], number), B * a, 1e-13);
%!     feval([fast '_set_f'], number, f');
%!     feval([name{1} '_adjoint'], number);
%!     near(feval([fast '_get_f_hat'], number), B' * f, 1e-13);
%!   end
%!   feval([fast '_finalize'], number);
%! end

%!test % each way to name the grid; m = 2 errs by 2e-4 in NFFT 3.5, and m = 6 by 1e-11
%! [x, a] = deal(rand(2000, 2) - 0.5, noise(32, 48));
%! exact = nfft3.nfft(x, a, 'method', 'direct');
%! for guru = {{[64 96], 2}, {64, 96, 2, PRE_PSI, FFTW_ESTIMATE}, {96, 2, PRE_PSI, FFTW_MEASURE}}
%!   p = nfft(2, [32 48], 2000, guru{1}{:});
%!   p.x = x;
%!   p.fhat = a(:);
%!   p.nfft_trafo();
%!   near(p.f, exact, 1e-4);
%!   assert(norm(p.f - exact) > 1e-9 * norm(exact));
%! end
%! number = nfft_init_guru(2, 32, 48, 2000, 64, 96, 6, bitor(PRE_PHI_HUT, PRE_PSI), FFTW_MEASURE);
%! nfft_set_x(number, x');
%! nfft_precompute_psi(number);
%! nfft_set_f_hat(number, a.'(:));
%! nfft_trafo(number);
%! near(nfft_get_f(number), exact, 5e-12);
%! nfft_finalize(number);

%!test % one step of CGNR, and then to the end from there
%! [x, f] = deal(rand(50, 1) - 0.5, noise(50, 1));
%! A = exp(-2i * pi * x * (-4:3));
%! p = nfft(1, 8, 50);
%! p.x = x + 3;
%! assert(p.x, x, 1e-15);
%! p.f = f;
%! nfft_solver(p, 1);
%! near(p.fhat, A' * f * (norm(A' * f) / norm(A * A' * f))^2, 1e-12);
%! nfft_solver(p, 30);
%! near(p.fhat, A \ f, 1e-11);

%!test
%! [x, v, a] = deal(rand(30, 2) - 0.5, rand(20, 2) - 0.5, noise(20, 1));
%! exact = exp(-2i * pi * x * diag([24 32]) * v') * a;
%! p = nnfft(2, 20, 30, [24; 32]);
%! [p.x, p.v, p.fhat] = deal(x, v, a);
%! nnfft_precompute_psi(p);
%! nnfft_trafo(p);
%! near(p.f, exact, 1e-13);
%! for number = [nnfft_init_2d(20, 30, 24, 32), nnfft_init_guru(2, 20, 30, 24, 32, 48, 64, 8, 0)]
%!   nnfft_set_x(number, x');
%!   nnfft_set_v(number, v');
%!   nnfft_set_f_hat(number, a);
%!   nnfft_trafo_direct(number);
%!   near(nnfft_get_f(number), exact, 1e-13);
%!   nnfft_finalize(number);
%! end

%!test
%! x = [7 * rand(1, 60); pi * rand(1, 60)];
%! [a, f, A] = deal(noise(64, 1), noise(60, 1), harmonics(7, x));
%! p = nfsft(7, 60, NFSFT_NORMALIZED);
%! [p.x, p.fhat] = deal(x, f_hat(a));
%! nfsft_trafo(p);
%! near(p.f, A * a, 1e-10);
%! p.f = f;
%! nfsft_adjoint_direct(p);
%! near(p.fhat.f_hat, A' * f, 1e-13);
%! A = A .* sqrt(4 * pi ./ (2 * floor(sqrt(0:63)) + 1));
%! nfsft_precompute(7, 1000);
%! number = nfsft_init(7, 60);
%! nfsft_set_x(number, x);
%! nfsft_set_f_hat(number, double(f_hat(a)));
%! ndsft_trafo(number);
%! near(nfsft_get_f(number), A * a, 1e-13);
%! nfsft_set_f(number, f);
%! nfsft_adjoint(number);
%! near(nfsft_get_f_hat_linear(number), A' * f, 1e-10);
%! assert(nfsft_get_f_hat(number)(7, 3), nfsft_get_f_hat_linear(number)(6));
%! nfsft_finalize(number);
%! nfsft_forget();

%!test
%! [phi, theta] = meshgrid((-4:3) * pi / 4, (0:4) * pi / 4);
%! a = noise(16, 1);
%! p = nfsft(3, 1, NFSFT_NORMALIZED + NFSFT_EQUISPACED);
%! p.fhat = a;
%! nfsft_trafo(p);
%! near(p.f, harmonics(3, [phi(:)'; theta(:)']) * a, 1e-13);

%!test % both rules integrate products of harmonics
%! for N = [0 1 4]
%!   for rule = {@gl, (2 * N + 2) * (N + 1); @cc, max((2 * N + 2) * (2 * N - 1), 0) + 2}.'
%!     [x, w] = rule{1}(N);
%!     assert({size(x), size(w)}, {[2, rule{2}], [1, rule{2}]});
%!     assert(harmonics(N, x)' * (w' .* harmonics(N, x)), eye((N + 1)^2), 1e-14);
%!   end
%! end
%! assert(cc(1), [0 0 1 2 3 0; 0 1 1 1 1 2] * pi / 2, 1e-15);
%! [x, w] = lgwt(40, 1, 3);
%! assert([w' * x.^79, x(1) > x(2)], [(3^80 - 1) / 80, 1], -1e-13);

%!test
%! f = f_hat([1 2 3 4]);
%! assert({double(f), f.N, get(f, 'N'), f.f_hat}, {[0 2; 1 3; 0 4], 1, 1, (1:4)'});
%! assert({f(1, -1:1), f(0:1, 0), norm(f, 1)}, {[2; 3; 4], [1 3], 10});
%! f(1, 0) = 7i;
%! assert(double(2 * f - f * f_hat([0 1; 1 1; 0 1]) + f_hat(1)), [0 2; 1 7i; 0 4]);

%!test % d^1 is in every book
%! [c, s] = deal(cos(0.7), sin(0.7) / sqrt(2));
%! d = [(1 + c) / 2, s, (1 - c) / 2; -s, c, s; (1 - c) / 2, -s, (1 + c) / 2];
%! D = (exp(-0.1i * (-1:1)') .* d .* exp(-0.2i * (-1:1))).';
%! assert(wignerD(1, 0.1, 0.7, 0.2), D, 1e-15);
%! signs = [1 1 -1]' * [1 1 -1];
%! for row = {0, [1; D(:)]; NFSOFT_REPRESENT, [1; signs(:) .* D(:)]
%!            NFSOFT_NORMALIZED, [1; sqrt(3) * D(:)] / sqrt(8 * pi^2)}.'
%!   number = nfsoft_init(1, 1, row{1});
%!   nfsoft_set_x(number, [0.1; 0.7; 0.2]);
%!   nfsoft_set_f(number, 1);
%!   nfsoft_adjoint(number);
%!   near(nfsoft_get_f_hat(number), conj(row{2}), 1e-13);
%!   nfsoft_finalize(number);
%!   p = nfsoft(1, 1, row{1});
%!   [p.x, p.fhat] = deal([0.1; 0.7; 0.2], (1:10)');
%!   nfsoft_trafo(p);
%!   near(p.f, (1:10) * row{2}, 1e-13);
%! end

%!test % three times Legendre's polynomials, from degree 2 to 11
%! k = (0:16)';
%! [alpha, beta, gamma] = deal([NaN; (2 * k + 1) ./ (k + 1)], zeros(18, 1), [3; -k ./ (k + 1)]);
%! t = cos(pi * ((0:11)' + 0.5) / 12);
%! P = 3 * cell2mat(arrayfun(@(k) legendre(k, t)(1, :)', 2:11, 'UniformOutput', false));
%! A = cos(acos(t) * (0:11)) \ P;
%! [a, b] = deal(noise(10, 1), noise(12, 1));
%! set = fpt_init(4, 0);
%! fpt_precompute(set, alpha, beta, gamma, 2);
%! near(eval_clenshaw(alpha, beta, gamma, [0; 0; a], t), P * a, 1e-13);
%! near(fpt_trafo(set, a, 11, 0), A * a, 1e-12);
%! near(fpt_trafo_direct(set, a, 11, FPT_FUNCTION_VALUES), P * a, 1e-12);
%! near(fpt_transposed(set, b, 11, FPT_FUNCTION_VALUES), P' * b, 1e-12);
%! near(fpt_transposed_direct(set, b, 11, 0), A' * b, 1e-12);
%! fpt_finalize(set);

%!test
%! [x, y, alpha] = deal(0.4 * rand(900, 1) - 0.2, 0.4 * rand(700, 1) - 0.2, noise(900, 1));
%! exact = cot(2 * (y - x')) * alpha;
%! number = fastsum_init(1, 'cot', 2, EXACT_NEARFIELD, 256, 6, 6 / 256, 1 / 16);
%! fastsum_set_x(number, x, 512, 6);
%! fastsum_set_alpha(number, alpha);
%! fastsum_set_y(number, y, 512, 6);
%! fastsum_trafo(number);
%! near(fastsum_get_f(number), exact, 1e-11);
%! fastsum_finalize(number);
%! [f, direct] = fastsum_simple(x, alpha, y, 'cot', 2, 3, 256, 3, 3 / 256, 1 / 16);
%! near(f, exact, 1e-6);
%! near(direct, exact, 1e-12);

%!test % b is a Fourier series of the kernel between the two boundaries
%! p = fastsum(2, 'logarithm', 0, 0, 64, 6, 1 / 8, 1 / 8, 128, 6);
%! assert(nfft3.nfft([0.2 0.1; 0 -0.3], reshape(p.b, 64, 64), 'sign', 1), log([sqrt(0.05); 0.3]), 1e-5);
%! p = fastsum(1, 'one_over_x', 0, 0, 128, 6, 1 / 8, 1 / 8);
%! assert(nfft3.nfft(0.25, p.b, 'sign', 1), 4, 1e-5);

%!test % as NFFT 3.5.3 prints them
%! assert([PRE_PHI_HUT, PRE_PSI, NFFT_OMP_BLOCKWISE_ADJOINT, FFTW_ESTIMATE, NFSFT_EQUISPACED, ...
%!         NFSOFT_REPRESENT, FPT_FUNCTION_VALUES, NEARFIELD_BOXES], [1 16 4096 64 131072 16 32 2]);
%! before = nfct_set_num_threads(3);
%! assert([nfsft_get_num_threads(), nfft_set_num_threads(before)], [3 3]);
