using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>A network with the schemes and blocks to evaluate it for, checked against each other.</summary>
internal sealed record EvalRequest(Network Network, IReadOnlyList<Scheme> Schemes, int Blocks, IReadOnlyList<string> Warnings)
{
    private const int DefaultBlocks = 20;

    // A scheme's minimum gives an answer; ten times as many blocks give a steady one.
    private const int BlocksOverMinimum = 10;

    /// <param name="schemeNames">None for the paper's.</param>
    /// <param name="blocks">As typed, or null for the default.</param>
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

        Scheme neediest = schemes.MaxBy(scheme => scheme.MinimumBlocks)!;
        bool isObserved = network.Sites[0].Observation is not null;
        int count = isObserved ? 1 : asked ?? (neediest.MinimumBlocks > 1 ? BlocksOverMinimum * neediest.MinimumBlocks : DefaultBlocks);
        Simulation simulation = new(NetworkConversion.Read(network), schemes) { Blocks = count, MaxMinGap = 1e-4 };
        switch (Validation.Of(simulation).FirstOrDefault())
        {
            case TooFewBlocks(Scheme scheme, _):
                string needs = $"{scheme} averages over blocks and needs at least {scheme.MinimumBlocks}";
                throw isObserved
                    ? new Origin(path).Fault($"{needs}, but an observation is one block. Remove the observations, and blocks are drawn.")
                    : Origin.CommandLine.Fault($"{needs}, but --blocks is {count}.");
            case StreamsWithClusters(Scheme scheme):
                throw new Origin(path).Fault($"{scheme} takes no clusters, and a site serves only some users. Remove every \"serves\".");
            case { } other:
                throw new Origin(path).Fault(other.Message);
        }

        if (network.StreamBits is not null && schemes.All(scheme => !scheme.UsesStreams))
        {
            warnings.Add(new Origin(path).Says("stream_bits has no effect on these schemes. Ask for --scheme uplink/stream-mmse/full."));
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
