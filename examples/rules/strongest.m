function serves = strongest(drop)
    % A clustering: each user is served by its strongest sites. The parameter "count" is their number.
    [~, order] = sort(drop.gain_db, 2, 'descend');
    serves = false(size(drop.gain_db));
    for user = 1:size(serves, 1)
        serves(user, order(user, 1:min(drop.count, end))) = true;
    end
end
