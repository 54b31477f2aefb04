% Parses the Octave files that are named on the command line, and fails at any warning of the parser. It runs none of their code.
files = argv();
for id = {'missing-semicolon', 'separator-insert', 'variable-switch-label'}
    warning('on', ['Octave:', id{1}]);
end

% A file of rules may hold several functions, so its name need not be that of the first one.
warning('off', 'Octave:function-name-clash');
lastwarn('');
for index = 1:numel(files)
    feval('__parse_file__', files{index});
end
exit(double(~isempty(lastwarn())));
