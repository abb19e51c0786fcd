% The time of an NFFT from Octave, beside that of the C program that is named.
% usage: octave-cli --path TOOLBOX octave.m TRANSFORM-PROGRAM
% Each round times both, and the table has the medians.
1;

function seconds = best_of_five(work)
  seconds = Inf;
  for i = 1:5
    start = tic();
    work();
    seconds = min(seconds, toc(start));
  end
end

function f = by_number(number, f_hat)
  nfft_set_f_hat(number, f_hat);
  nfft_trafo(number);
  f = nfft_get_f(number);
end

[N, M, rounds] = deal([1024, 1024], 1e6, 7);
x = rand(M, 2) - 0.5;
f_hat = complex(randn(N), randn(N));
f = complex(randn(M, 1), randn(M, 1));
fprintf('%7s %-22s %9s %9s %6s\n', 'threads', 'call', 'Octave ms', 'C ms', 'ratio');
for threads = 1:2
  nfft3.threads(threads);
  tolerance = nfft3.internal.classic_tolerance(N, 2 * N, 3);
  p = nfft3.plan('nfft', x, N, tolerance);
  number = nfft_init_guru(2, N(1), N(2), M, 2 * N(1), 2 * N(2), 3, PRE_PSI, FFTW_ESTIMATE);
  nfft_set_x(number, x.');
  calls = {'plan.trafo', @() p.trafo(f_hat); 'plan.adjoint', @() p.adjoint(f)
           'nfft_trafo, set, get', @() by_number(number, f_hat(:))
           'nfft3.nfft, one line', @() nfft3.nfft(x, f_hat, tolerance)};
  for i = 1:rounds
    [status, line] = system(sprintf('%s %dx%d %d %.3g threads=%d', argv(){1}, N, M, tolerance, threads));
    assert(status == 0);
    ms = str2double(strsplit(strtrim(line)))(7:9);  % plan, forward, adjoint
    in_c(i, :) = [ms(2), ms(3), ms(2), ms(1) + ms(2)];
    here(i, :) = 1e3 * cellfun(@best_of_five, calls(:, 2));
  end
  for k = 1:rows(calls)
    fprintf('%7d %-22s %9.1f %9.1f %6.2f\n', threads, calls{k, 1}, median(here(:, k)), ...
            median(in_c(:, k)), median(here(:, k) ./ in_c(:, k)));
  end
  nfft_finalize(number);
end
