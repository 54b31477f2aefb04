% The built-in rules, written again from docs/model.md.

function pilots = round_robin(d)
    pilots = mod(0:size(d.gain_db, 1) - 1, d.pilot_length) + 1;
end

function serves = small_cells(d)
    serves = d.gain_db == max(d.gain_db, [], 2);
end

function eta = fractional(d)
    g = sum(d.serves .* 10 .^ (d.gain_db / 10), 2) .^ -d.exponent;
    eta = g ./ max((d.serves * d.serves' > 0) .* g', [], 2);
end

function eta = equal(d)
    eta = d.serves ./ max(sum(d.serves, 1), 1);
end

function v = mr(d)
    v = d.estimates(:, :, d.wanted);
end

function v = mmse(d)
    v = mr(d);
    for block = 1:size(v, 1)
        h = permute(d.estimates(block, :, :), [2, 3, 1]);
        v(block, :, :) = (h * h' + d.error + eye(size(h, 1))) \ h(:, d.wanted);
    end
end

function eta = record(d)
    % Saves what it was given, and serves each site's users in the ratio 1 : 2 : 3 and so on.
    d.random = d.rng();
    d.pilots = d.pilots - 1;
    file = fopen(sprintf('%s%d', d.path, d.epoch), 'w');
    fputs(file, jsonencode(rmfield(d, 'rng')));
    fclose(file);
    users = size(d.serves, 1);
    eta = d.serves .* (1:users)' / users ^ 2;
end
