function hcf_host()
    % Runs Octave rules for one worker of hcf. Protocol/Pipes.cs and Protocol/Messages.cs describe the messages.
    % The names of the functions here begin with hcf_, so that they hide no function of a rule.
    crash_dumps_octave_core(false);

    % The pipes move to other streams, so that nothing that a rule prints or reads can disturb them.
    nothing = '/dev/null';
    if ispc()
        nothing = 'NUL';
    end
    requests = fopen(nothing, 'rb');
    replies = fopen(nothing, 'wb');
    dup2(stdin, requests);
    dup2(stdout, replies);
    dup2(fopen(nothing, 'rb'), stdin);
    dup2(stderr, stdout);
    fwrite(replies, sprintf('\x01hcf-host-ready\n'));
    fflush(replies);

    kept = struct();
    loaded = struct('path', '');
    while true
        lengths = fread(requests, 2, 'int32');
        if numel(lengths) < 2
            return
        end
        request = jsondecode(fread(requests, [1, lengths(1)], 'uint8=>char'), 'makeValidName', false);
        kept = hcf_keep(request.arrays, requests, kept);
        values = [];
        try
            loaded = hcf_load_file(request, loaded);
            if isfield(request, 'names')
                [reply, values] = hcf_call(request, loaded.name, kept);
            else
                reply = hcf_describe(request, loaded);
            end
        catch failure;
            reply = hcf_explain(failure, request);
        end
        fflush(stdout);
        text = jsonencode(reply);
        fwrite(replies, [numel(text), numel(values)], 'int32');
        fwrite(replies, text);
        fwrite(replies, values, 'double');
        fflush(replies);
    end
end

function kept = hcf_keep(heads, requests, kept)
    % In a message, the last index changes fastest. In Octave, the first one does.
    for head = heads(:)'
        shape = head.shape(:)';
        if strcmp(head.kind, 'Complex')
            parts = fread(requests, [2, prod(shape)], 'double');
            array = complex(parts(1, :), parts(2, :));
        else
            array = fread(requests, prod(shape), 'double');
        end
        if numel(shape) > 1
            array = permute(reshape(array, shape(end:-1:1)), numel(shape):-1:1);
        end
        if strcmp(head.kind, 'Truth')
            array = logical(array);
        elseif any(strcmp(head.name, {'pilots', 'wanted', 'sites', 'site_cell', 'user_cell'}))
            array = array + 1;
        end
        kept.(head.name) = array;
    end
end

function loaded = hcf_load_file(request, loaded)
    % Finds the functions of the rule's file. Those of the previous file are removed, because two rules may use equal names.
    file = fullfile(request.folder, request.file);
    if ~strcmp(loaded.path, file)
        if ~isempty(loaded.path)
            helpers = regexprep(readdir(fileparts(loaded.path)), '\.m$', '');
            cellfun(@(name) clear('-f', name), [loaded.names, helpers']);
        end
        cd(request.folder);
        text = fileread(file);
        text(text > 126) = ' ';
        found = regexp(strsplit(text, newline(), 'CollapseDelimiters', false), '^\s*function\s+(?:[^=(%]*=\s*)?(\w+)', 'tokens', 'once');
        loaded = struct('path', file, 'names', {[{}, found{:}]}, 'lines', find(~cellfun('isempty', found)), 'is_sourced', false);
        loaded.is_function_file = strncmp(strtrim(regexprep(text, '[%#]\{\s*\n.*?[%#]\}|[%#][^\n]*', '')), 'function', 8);
    end

    % Octave calls the first function of a function file by the file's name. Any other function must be read as from a script.
    [~, stem, ending] = fileparts(file);
    name = request.('function');
    loaded.at = find(strcmp(loaded.names, name), 1);
    if isempty(loaded.at) && loaded.is_function_file && strcmp(name, stem)
        loaded.at = 1;
    end
    if isequal(loaded.at, 1) && loaded.is_function_file && isvarname(stem) && strcmp(ending, '.m') && ~loaded.is_sourced
        loaded.name = stem;
    elseif ~isempty(loaded.at)
        loaded.name = loaded.names{loaded.at};
        if ~loaded.is_sourced
            copy = fopen([file, '.script'], 'w');
            fwrite(copy, fileread(file));
            fclose(copy);
            source([file, '.script']);
            loaded.is_sourced = true;
        end
    end
end

function reply = hcf_describe(request, loaded)
    if isempty(loaded.at)
        known = [strjoin(loaded.names, ', '), repmat('none', 1, isempty(loaded.names))];
        cause = '%s has no function "%s". It has %s. Name one with the key "function".';
        reply = struct('error', sprintf(cause, request.file, request.('function'), known));
    else
        reply = struct('file', request.file, 'line', loaded.lines(loaded.at));
    end
end

function [reply, values] = hcf_call(request, callee, kept)
    given = jsondecode(request.parameters, 'makeValidName', false);
    for name = request.names(:)'
        given.(name{1}) = kept.(name{1});
    end
    rand('state', kept.rng);
    randn('state', [kept.rng; 1]);
    given.rng = @rand;
    answer = feval(callee, given);
    values = [];
    if ~(isnumeric(answer) || islogical(answer))
        reply = struct('error', sprintf('it gives a %s, which is not an array of numbers.', class(answer)));
        return
    end
    reply = struct('shape', size(answer), 'is_complex', iscomplex(answer));
    values = permute(double(full(answer)), ndims(answer):-1:1);
    if reply.is_complex
        values = [real(values(:)), imag(values(:))].';
    end
end

function reply = hcf_explain(failure, request)
    % The error, with the innermost line that belongs to the rule.
    cause = regexprep(strrep(failure.message, [request.folder, filesep()], ''), {'\s+', '(\.[mM])\.script'}, {' ', '$1'});
    reply = struct('error', ['it raised the error: ', cause(1:min(end, 500))]);
    reply.is_missing = ~isempty(regexp(cause, 'package \w+ is not installed', 'once'));
    for frame = failure.stack(end:-1:1)'
        if strncmp(frame.file, request.folder, numel(request.folder)) && frame.line > 0
            reply.file = regexprep(frame.file(numel(request.folder) + 2:end), '\.script$', '');
            reply.line = frame.line;
        end
    end
end
