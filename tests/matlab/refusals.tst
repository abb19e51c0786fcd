% Bad input raises an error with an identifier and the cause, and holds on to nothing.

%!function refused(id, cause, call)
%!  before = nfft3.internal.gateway('live');
%!  try
%!    call();
%!    problem = struct('identifier', 'none', 'message', '');
%!  catch problem
%!  end
%!  if ~strcmp(problem.identifier, ['nfft3:' id]) || isempty(strfind(problem.message, cause))
%!    error('%s gave %s: %s', func2str(call), problem.identifier, problem.message);
%!  end
%!  assert(nfft3.internal.gateway('live'), before);
%!endfunction
%!function set_property(object, name, value)
%!  object.(name) = value;
%!endfunction

%!shared x
%! x = [0.1 0.2; 0.3 0.4; 0.5 0.6];

%!test
%! refused('type', 'x must be numeric, not char', @() nfft3.nfft('abc', [1; 2]));
%! refused('type', 'x must be real', @() nfft3.nfft(1i * x, ones(4)));
%! refused('type', 'f_hat must be numeric, not cell', @() nfft3.nfft(x, cell(4)));
%! refused('type', 'f must be numeric, not struct', @() nfft3.nfsft_adjoint(x, struct(), 2));
%! refused('type', 'weights must be real', @() nfft3.nfft_inverse(x, x, [2 2], 'weights', [1 1 1i]));
%! refused('type', 'sign', @() nfft3.nfft(x, ones(4), 'sign', '+'));
%! refused('type', 'kernel', @() nfft3.fastsum(7, x, [1; 2; 3]));

%!test
%! refused('shape', 'must begin with 3', @() nfft3.nfft_adjoint(x, ones(4, 1), [4 4]));
%! refused('shape', '2 columns, but N has 3', @() nfft3.nfft_adjoint(x, ones(3, 1), [4 4 4]));
%! refused('shape', 'matrix', @() nfft3.nfft_adjoint(ones(3, 2, 2), ones(3, 1), [4 4]));
%! refused('shape', 'degree 2 has 9', @() nfft3.nfsft(x, ones(8, 1)));
%! refused('shape', '3 columns, not 2', @() nfft3.nfsoft(x, ones(10, 1)));
%! refused('shape', 'v has 3 columns', @() nfft3.nnfft(x, ones(2, 1), ones(2, 3)));
%! refused('shape', 'weights must have 3', @() nfft3.nfft_inverse(x, x, [2 2], 'weights', [1 1]));
%! refused('shape', 'start', @() nfft3.nfft_inverse(x, x, [2 2], 'start', ones(2)));
%! refused('shape', 'y must be a vector of 5', @() nfft3.periodogram(1:5, 1:4, [1 2]));

%!test
%! bad = [x; 0 NaN];
%! refused('value', 'x(4, 2) is NaN', @() nfft3.nfft(bad, ones(4)));
%! refused('value', 'x(4, 2) is NaN', @() nfft3.nfsft(single(bad), ones(4, 1)));
%! refused('value', 'v(1, 1) is infinite', @() nfft3.nnfft(x, 1, [Inf 0]));
%! refused('value', 'x(4, 2) is NaN', @() nfft3.fastsum('logarithm', bad, ones(4, 1), x));
%! refused('value', 'x(4, 2) is NaN', @() nfft3.fastsum('logarithm', bad, ones(4, 1)));
%! refused('value', 'x(4, 2) is NaN', @() nfft3.density_weights(bad));
%! refused('value', 'y(2, 1) is NaN', @() nfft3.periodogram(1:5, [1 NaN 3 4 5], [1 2]));
%! refused('value', 'tolerance', @() nfft3.nfft(x, ones(4), 2));
%! refused('value', 'whole', @() nfft3.nfft_adjoint(x, x, [4 2.5]));
%! refused('value', 'tolerence', @() nfft3.nfft(x, ones(4), 'tolerence', 1e-3));
%! refused('value', '%d', @() nfft3.fastsum('%d', x, x));
%! refused('value', 'finite', @() nfft3.nfft_inverse(x, [1; NaN; 1], [2 2]));
%! refused('limit', 'N', @() nfft3.nfft_adjoint(x, x, [2^40 2^40]));
%! refused('limit', 'N', @() nfft3.nfsft_adjoint(x, x, 1e9));
%! refused('call', 'needs 3', @() nfft3.nfft_adjoint(x, x));
%! refused('call', 'no value', @() nfft3.nfft(x, ones(4), 'sign'));

%!test
%! p = nfft3.plan('fastsum', x, x, 'kernel', 'logarithm');
%! refused('call', 'no adjoint', @() p.adjoint(x));
%! refused('call', 'no inverse', @() p.inverse(x));
%! refused('call', 'missing', @() p.trafo());
%! delete(p);
%! refused('freed', 'freed', @() p.trafo(x));

%!warning id=nfft3:accuracy nfft3.nfft(single(x), ones(4), 1e-12);

%!test % a warning that is made an error leaks no plan
%! old = warning('error', 'nfft3:accuracy');
%! refused('accuracy', 'tolerance', @() nfft3.nfft(single(x), ones(4), 1e-12));
%! warning(old);

%!test % a numbered plan keeps what it had
%! p = nfft_init_2d(4, 4, 3);
%! refused('state', 'nodes', @() nfft_trafo(p));
%! nfft_set_x(p, x');
%! refused('state', 'coefficients', @() nfft_trafo(p));
%! nfft_set_f_hat(p, ones(16, 1));
%! refused('shape', '[2 3], not [3 2]', @() nfft_set_x(p, x));
%! refused('value', 'x(2, 3) is NaN', @() nfft_set_x(p, [0 0 0; 0 0 NaN]));
%! refused('shape', 'vector of 16', @() nfft_set_f_hat(p, ones(4)));
%! refused('type', 'one of nfft, not of nfct', @() nfct_trafo(p));
%! refused('type', 'cell', @() nfft_trafo({p}));
%! nfft_trafo(p);
%! assert(nfft_get_f(p), nfft3.nfft(x, ones(4)), 1e-9);
%! nfft_finalize(p);
%! refused('freed', 'freed', @() nfft_trafo(p));
%! refused('freed', 'freed', @() nfft_finalize(p));
%! refused('freed', 'never made', @() nfft_get_f(NaN));

%!test
%! refused('type', 'real', @() set_property(nfct(1, 2, 1), 'fhat', [1i 1]));
%! refused('value', 'N must be', @() nfft(1, -4, 3));
%! refused('call', 'sizes and M', @() nfft_init_guru(3, 4, 4));
%! refused('value', 'hyperbolic', @() fastsum(2, 'hyperbolic', 1, 0, 16, 2, 0.1, 0.1));
%! refused('shape', 'f_hat', @() set_property(nfsft(2, 1), 'fhat', f_hat(3)));
%! refused('value', 'order', @() subsref(f_hat(2), substruct('()', {1, 2})));
%! refused('type', 'beta', @() wignerD(2, 1, [1 2], 1));
%! refused('value', 'weights', @() nfft3.nfft_inverse(x, x, [2 2], 'wieghts', 1));
%! refused('memory', 'memory', @() nfft3.nfft_adjoint(x, x, [1e7 1e7]));
%! refused('limit', '1000', @() nfsoft(1e6, 1));
%! refused('limit', '20', @() fpt_init(40, 0));
%! set = fpt_init(2, 0);
%! refused('state', 'first', @() fpt_trafo(set, 1, 0, 0));
%! refused('shape', 'beta', @() fpt_precompute(set, ones(6, 1), 1, ones(6, 1), 0));
%! fpt_precompute(set, ones(6, 1), ones(6, 1), ones(6, 1), 0);
%! refused('value', 'k_end', @() fpt_trafo(set, ones(6, 1), 5, 0));
%! fpt_finalize(set);

%!test % a precision that a plan cannot have
%! refused('value', 'precision', @() nfft3.nfft(x, ones(4), 'precision', 'half'));
%! refused('value', 'fpt', @() nfft3.plan('fpt', ones(3), [], 'precision', 'single'));
%! refused('value', 'fastsum', @() nfft3.plan('fastsum', x, x, 'kernel', 'gaussian', 'c', 1, ...
%!                                            'precision', 'single'));

%!test % the gateway trusts no caller: each input of each command, replaced by each of these
%! junk = {[], 'a', {}, struct(), NaN, -1, 1e300, 1i, single(1), int8(1), true, sparse(1), ...
%!         ones(2, 2, 2), zeros(0, 2), @sin, 1:3};
%! number = nfft3.internal.gateway('plan', 'nfft', x, [2 2], 1e-6, [], '', 0);
%! calls = {{'plan', 'nfft', x, [2 2], 1e-6, [0; 1], '', 0}
%!          {'single_plan', 'nfft', x, [2 2], 1e-3, [8; 5], '', 0}
%!          {'single_plan', 'nnfft', x, x, 1e-3, [], '', 0}
%!          {'plan', 'fpt', ones(3), ones(3), 1e-6, [], '', 0}
%!          {'plan', 'nnfft', x, x, 1e-6, [], '', 0}
%!          {'plan', 'fastsum', x, x, 1e-6, [], 'gaussian', 1}
%!          {'apply', number, 1, x}
%!          {'solve', number, x, 0, [1 1 1], [], 0, 2, ones(4, 2)}
%!          {'regularised', 'gaussian', 1, x, 2, 0.1, 0.1}
%!          {'frequencies', 2, 1}
%!          {'quadrature', 0, 1}
%!          {'weights', x, 1, 0, [2 2]}
%!          {'periodogram', (1:5)', sin(1:5)', [], 1, 3, 0}
%!          {'fit', (1:9)', sin(1:9)', 4, 1, 0, 0}};
%! for call = calls.'
%!   nfft3.internal.gateway(call{1}{:});
%!   for i = 1:numel(call{1})
%!     for value = junk
%!       changed = call{1};
%!       changed(i) = value;
%!       try
%!         nfft3.internal.gateway(changed{:});
%!       catch problem
%!         assert(strncmp(problem.identifier, 'nfft3:', 6), problem.message);
%!       end
%!     end
%!   end
%! end
