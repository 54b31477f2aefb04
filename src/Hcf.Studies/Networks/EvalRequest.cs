using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The validated input of <c>hcf eval</c>: a network, its schemes and the number of blocks.</summary>
internal sealed record EvalRequest(Network Network, IReadOnlyList<Scheme> Schemes, int Blocks, IReadOnlyList<string> Warnings)
{
    private const int DefaultBlocks = 20;

    // The default is ten times a scheme's minimum number of blocks, because the minimum gives a noisy result.
    private const int BlocksOverMinimum = 10;

    /// <param name="schemeNames">The schemes. An empty list selects those of the paper.</param>
    /// <param name="blocks">The text of <c>--blocks</c>, or null for the default.</param>
    public static EvalRequest Load(string path, IReadOnlyList<string> schemeNames, string? blocks)
    {
        Scheme[] schemes =
        [
            .. (schemeNames.Count > 0 ? schemeNames : BuiltInStudies.PaperSchemes)
                .SelectMany(list => Braces.Split(list).DefaultIfEmpty(list))
                .SelectMany(name => Braces.Expand(new TomlValue(name, Origin.CommandLine)))
                .Select(name => ValueKind.Choice(Scheme.Known).Parse(name, "scheme")).Distinct(),
        ];
        int? asked = blocks is null ? null : ValueKind.Whole(Ranges.Blocks).Parse(Overrides.ValueOf(blocks), "--blocks");
        List<string> warnings = [];
        Network network = NetworkFile.Read(path, warnings.Add);

        Scheme mostDemanding = schemes.MaxBy(scheme => scheme.MinimumBlocks)!;
        bool isObserved = network.Sites[0].Observation is not null;
        int count = isObserved ? 1
            : asked ?? (mostDemanding.MinimumBlocks > 1 ? BlocksOverMinimum * mostDemanding.MinimumBlocks : DefaultBlocks);
        Simulation simulation = new(NetworkConversion.Read(network), schemes) { Blocks = count, MaxMinGap = 1e-4 };
        switch (Validation.Of(simulation).FirstOrDefault())
        {
            case TooFewBlocks(Scheme scheme, _):
                string needs = $"{scheme} averages over blocks and needs at least {scheme.MinimumBlocks}";
                throw isObserved
                    ? new Origin(path).Fault($"{needs}, but an observation is one block. Remove the observations to use random blocks.")
                    : Origin.CommandLine.Fault($"{needs}, but --blocks is {count}.");
            case StreamsWithClusters(Scheme scheme):
                throw new Origin(path).Fault($"{scheme} cannot use clusters, but a site serves only some users. Remove every \"serves\".");
            case { } other:
                throw new Origin(path).Fault(other.Message);
        }

        if (network.StreamBits is not null && schemes.All(scheme => !scheme.UsesStreams))
        {
            warnings.Add(new Origin(path).Message("stream_bits has no effect on these schemes. Add --scheme uplink/stream-mmse/full."));
        }

        if (asked > 1 && (isObserved || schemes.All(scheme => scheme.IsClosedForm)))
        {
            warnings.Add($"--blocks has no effect {(isObserved ? "on an observation, which is one block" : "on closed forms")}.");
        }

        double needed = CaseCost.Of(simulation).WorkerBytes;
        return needed <= CaseCost.MostWorkerBytes
            ? new EvalRequest(network, schemes, count, warnings)
            : throw new Origin(path).Fault(
                $"this network needs {Wording.Bytes(needed)} of memory, and the limit here is " +
                $"{Wording.Bytes(CaseCost.MostWorkerBytes)}. Use a smaller network.");
    }
}
