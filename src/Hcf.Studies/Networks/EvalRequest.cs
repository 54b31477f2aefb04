using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The validated input of <c>hcf eval</c>: a network, its schemes and the number of blocks.</summary>
internal sealed record EvalRequest(
    Network Network, Origin Origin, IReadOnlyList<Scheme> Schemes, int Blocks, IReadOnlyList<string> Warnings)
{
    private const int DefaultBlocks = 20;
    private const double MaxMinGap = 1e-4;

    // The default is ten times a scheme's minimum number of blocks, because the minimum gives a noisy result.
    private const int BlocksOverMinimum = 10;

    private static readonly Lazy<Scheme[]> PaperSchemes = new(() => SchemesOf(BuiltInStudies.PaperSchemes));

    public static Scheme[] SchemesOf(IReadOnlyList<string> names) =>
    [
        .. names.SelectMany(list => Braces.Split(list).DefaultIfEmpty(list))
            .SelectMany(name => Braces.Expand(new TomlValue(name, Origin.CommandLine)))
            .Select(name => ValueKind.Choice(GivenPowers.Schemes).Parse(name, "scheme")).Distinct(),
    ];

    /// <param name="text">The text of <c>--blocks</c>, or null for the default.</param>
    public static int? BlocksOf(string? text) =>
        text is null ? null : ValueKind.Whole(Ranges.Blocks).Parse(Overrides.ValueOf(text), "--blocks");

    /// <param name="schemes">An empty list selects those of the paper's schemes that are derived for the network.</param>
    public static EvalRequest Load(NetworkText text, Scheme[] schemes, int? asked)
    {
        Origin origin = text.Origin;
        List<string> warnings = [];
        Network network = NetworkFile.Read(text, warnings.Add);
        Deployment deployment = NetworkConversion.Read(network);
        schemes = schemes.Length > 0 ? schemes
            : Array.FindAll(PaperSchemes.Value, scheme => DriftValidation.WhyNotDerived(scheme, deployment) is null);
        Scheme? given = Array.Find(schemes, scheme => scheme.Rule.IsOwn);
        if (given is not null && network.Eta is null)
        {
            throw origin.Fault($"{given} takes its powers from the key eta, and this network has none.");
        }

        if (given is null && network.Eta is not null)
        {
            warnings.Add(origin.Message("eta has no effect on these schemes. Add a scheme such as --scheme uplink/mmse/given."));
        }

        Scheme mostDemanding = schemes.MaxBy(scheme => scheme.MinimumBlocks)!;
        bool isObserved = network.Sites[0].Observation is not null;
        int count = isObserved ? 1
            : asked ?? (mostDemanding.MinimumBlocks > 1 ? BlocksOverMinimum * mostDemanding.MinimumBlocks : DefaultBlocks);
        EpochSettings settings = new(deployment, schemes)
        {
            Blocks = count,
            MaxMinGap = MaxMinGap,
            PrecoderDelayUs = network.PrecoderDelayUs,
        };
        switch (Validation.Of(settings).FirstOrDefault())
        {
            case TooFewBlocks(Scheme scheme, _):
                string needs = $"{scheme} averages over blocks and needs at least {scheme.MinimumBlocks}";
                throw isObserved
                    ? origin.Fault($"{needs}, but an observation is one block. Remove the observations to use random blocks.")
                    : Origin.CommandLine.Fault($"{needs}, but --blocks is {count}.");
            case StreamsWithClusters(Scheme scheme):
                throw origin.Fault($"{scheme} cannot use clusters, but a site serves only some users. Remove every \"serves\".");
            case StreamsWithCells(Scheme scheme):
                throw origin.Fault($"{scheme} works only in one cell, but the sites have {deployment.Cells.Count} cells.");
            case { } other:
                throw origin.Fault(NetworkDrift.Explain(other, network));
        }

        if (ModelWarnings.MaxMinOverCells(deployment, schemes) is { } overCells)
        {
            warnings.Add(overCells);
        }

        if (network.StreamBits is not null && schemes.All(scheme => !scheme.UsesStreams))
        {
            warnings.Add(origin.Message("stream_bits has no effect on these schemes. Add --scheme uplink/stream-mmse/full."));
        }

        warnings.AddRange(NetworkDrift.Unused(network, schemes).Select(origin.Message));
        if (asked > 1 && (isObserved || schemes.All(scheme => scheme.IsClosedForm)))
        {
            warnings.Add($"--blocks has no effect {(isObserved ? "on an observation, which is one block" : "on closed forms")}.");
        }

        double needed = CaseCost.Of(new Simulation(deployment, schemes) { Blocks = count, MaxMinGap = MaxMinGap }).WorkerBytes;
        return needed <= CaseCost.MostWorkerBytes
            ? new EvalRequest(network, origin, schemes, count, warnings)
            : throw origin.Fault(
                $"this network needs {Wording.Bytes(needed)} of memory, and the limit here is " +
                $"{Wording.Bytes(CaseCost.MostWorkerBytes)}. Use a smaller network.");
    }

    /// <exception cref="Numerics.SolverException">A solve did not converge.</exception>
    public IReadOnlyList<SchemeResult> Evaluate()
    {
        GivenPowers? given = Network.Eta is { } eta ? new(eta) : null;
        try
        {
            return Network.Evaluate(Schemes, Blocks, MaxMinGap, given);
        }
        catch (RuleException unfit)
        {
            throw Origin.Fault($"eta does not suit {given!.LastUse}: {unfit.Cause}", unfit);
        }
    }
}
