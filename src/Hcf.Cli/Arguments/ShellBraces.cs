namespace Hcf.Cli.Arguments;

/// <summary>Rejoins the arguments that a shell's brace expansion makes of <c>--set schemes=downlink/mr/{equal,max-min}</c>.</summary>
internal static class ShellBraces
{
    public static string[] Rejoin(string[] arguments)
    {
        List<string> joined = [];
        foreach (string argument in arguments)
        {
            if (joined is [.., "--set", string set] && set.Split('=', 2) is [string key, string items]
                && argument.StartsWith(key + "=", StringComparison.Ordinal))
            {
                IEnumerable<string> all = new[] { items, argument[(key.Length + 1)..] }.SelectMany(list => list.Trim('[', ']').Split(','));
                joined[^1] = $"{key}=[{string.Join(',', all.Distinct())}]";
            }
            else if (joined is [.., "--scheme", _] && argument.ToLowerInvariant().Split('/') is ["uplink" or "downlink", _, _])
            {
                joined.AddRange("--scheme", argument);
            }
            else
            {
                joined.Add(argument);
            }
        }

        return [.. joined];
    }
}
