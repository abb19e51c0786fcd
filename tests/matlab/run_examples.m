function run_examples(toolbox)
% Runs the example in the help text of each function in +nfft3.
  files = glob(fullfile(toolbox, '+nfft3', '*.m'));
  assert(numel(files) > 30);
  for file = files.'
    [~, name] = fileparts(file{1});
    example = regexp(get_help_text(['nfft3.', name]), 'Example:(.*)See also', 'tokens', 'once');
    assert(~isempty(example) && ~isempty(strfind(example{1}, 'assert')), '%s has no example', name);
    fprintf('%s\n', name);
    run_alone(example{1});
  end
end

function run_alone(code)
  eval(code);
end
