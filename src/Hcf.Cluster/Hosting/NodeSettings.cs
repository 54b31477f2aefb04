using Akka.Actor;
using Akka.Configuration;
using Akka.Configuration.Hocon;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>The HOCON settings of cluster-config/, with a user's overrides.</summary>
/// <param name="source">The file that the overrides are from.</param>
internal sealed class NodeSettings(string overrides = "", string? source = null)
{
    private const int LimitMb = 1;

    /// <summary>With a lower limit, a large result would be dropped every time, and the run would never end.</summary>
    private const int LeastMessageBytes = 4_000_000;

    /// <exception cref="BadInputException">The file is not HOCON, or it has an unknown key or an invalid value.</exception>
    public static NodeSettings Read(string path)
    {
        string text = UserText.Read(path, "HOCON file", LimitMb);
        try
        {
            Config given = ConfigurationFactory.ParseString(text);
            string[] known = [.. KeysOf("", ConfigurationFactory.ParseString(BuiltIn("hcf.conf")).Root)];
            string[] keys = [.. KeysOf("", given.Root)];
            if (keys.FirstOrDefault(key => !key.StartsWith("akka.", StringComparison.Ordinal) && !known.Contains(key)) is { } unknown)
            {
                throw new BadInputException($"{path}: unknown key {Wording.Quote(unknown)}.{NearMiss.Hint(unknown, known)}");
            }

            foreach (string key in keys.Where(key => key.Split('.') is ["hcf", "leases" or "nodes" or "pool", _]))
            {
                CheckValue(path, given, key);
            }

            return keys.Length > 0 ? new NodeSettings(text, path) : throw new BadInputException($"{path} sets nothing.");
        }
        catch (Exception malformed) when (malformed is not BadInputException)
        {
            throw new BadInputException($"{path} is not HOCON: {Wording.FirstSentence(malformed.Message)}", malformed);
        }
    }

    /// <param name="role">The node's role, or null for a process that does not listen.</param>
    /// <param name="workers">The number of workers that get their own thread.</param>
    public Config For(NodeRole? role, int workers = 0)
    {
        string[] files =
            role is null ? ["hcf.conf"] : ["hcf.conf", "network.conf", role == NodeRole.Worker ? "worker.conf" : "coordinator.conf"];

        // Akka creates one dispatcher for each configuration path, so each worker needs its own path.
        IEnumerable<string> threads = Enumerable.Range(0, workers).Select(index => DispatcherOf(index) + " = ${hcf.own-thread}");
        Config builtIn = ConfigurationFactory.ParseString(string.Join('\n', files.Select(BuiltIn).Concat(threads)));
        return overrides.Length == 0 ? builtIn : ConfigurationFactory.ParseString(overrides).WithFallback(builtIn);
    }

    /// <summary>Starts an actor system. The user's keys under <c>akka</c> are validated only by this start.</summary>
    public ActorSystem Start(NodeRole? role, int workers, Func<Config, ActorSystem> create)
    {
        try
        {
            return create(For(role, workers));
        }
        catch (Exception refusal) when (source is not null && refusal is not BadInputException)
        {
            string cause = Wording.FirstSentence(refusal.GetBaseException().Message);
            throw new BadInputException($"Akka cannot start with {source}: {cause}", refusal);
        }
    }

    /// <summary>A lease carries the files of its own rules. A lease above the limit of a message would be dropped every time.</summary>
    public void RequireRoomForRules(IEnumerable<Case> cases)
    {
        const string Key = "hcf.nodes.message-bytes";
        Case? largest = cases.MaxBy(@case => @case.UsedRules.Sum(rule => rule.Code!.Files.Sum(file => file.Content.Length)));
        if (largest is not null && largest.RuleUses.Any()
            && CaseText.Write(largest).Length + (1 << 16) is var needed && needed > For(null).GetInt(Key))
        {
            throw new BadInputException($"{source}: {Key} is too small for the files of the rules. Set it to {needed} or more.");
        }
    }

    public static string DispatcherOf(int worker) => $"hcf.worker-threads.{worker}";

    private static string BuiltIn(string name)
    {
        using StreamReader file = new(typeof(NodeSettings).Assembly.GetManifestResourceStream(name)!);
        return file.ReadToEnd();
    }

    private static IEnumerable<string> KeysOf(string prefix, HoconValue value) => value.IsObject()
        ? value.GetObject().Items.SelectMany(item => KeysOf($"{prefix}{item.Key}.", item.Value))
        : prefix.Length > 0 ? [prefix[..^1]] : [];

    private static void CheckValue(string path, Config given, string key)
    {
        bool isCount = key.EndsWith("-bytes", StringComparison.Ordinal)
            || key is "hcf.leases.attempts" or "hcf.leases.most-per-second" or "hcf.pool.most-runs";
        int least = key == "hcf.nodes.message-bytes" ? LeastMessageBytes : 1;
        try
        {
            if (isCount ? given.GetInt(key) >= least : given.GetTimeSpan(key) is { TotalMilliseconds: >= 1, TotalDays: <= 1 })
            {
                return;
            }
        }
        catch (Exception malformed) when (malformed is FormatException or OverflowException or ArgumentException)
        {
            // The exception below reports this case too.
        }

        string wanted = isCount ? $"a whole number from {least} to {int.MaxValue}" : "a time from 1ms to 1d, such as 100ms or 5s";
        throw new BadInputException($"{path}: {key} must be {wanted}, not {Wording.Quote(given.GetString(key) ?? "")}.");
    }
}
