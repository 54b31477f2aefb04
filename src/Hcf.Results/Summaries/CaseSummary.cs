using Hcf.Radio;

namespace Hcf.Results;

/// <summary>A case's fronthaul under one kind of processing, as means over its epochs.</summary>
internal sealed record FronthaulSummary(Processing Processing, IReadOnlyList<double> Means)
{
    public string ProcessingName => Processing == Processing.Local ? "local" : "central";

    public double this[FronthaulFigure figure] => Means[(int)figure];
}

/// <summary>The exact figures of one case. They depend on its epochs alone, not on the ranges in which those were stored.</summary>
internal sealed record CaseSummary(
    StoredCase Case, int Epochs, IReadOnlyList<SchemeSummary> Schemes, IReadOnlyList<FronthaulSummary> Fronthaul)
{
    /// <summary>The fronthaul that a scheme of this case loads.</summary>
    public FronthaulSummary FronthaulOf(Scheme scheme) => Fronthaul.First(load => load.Processing == scheme.Processing);

    /// <summary>Summarises each case that has epochs.</summary>
    public static IReadOnlyList<CaseSummary> OfAll(RunReader run, CancellationToken cancel) =>
        [.. run.Cases.Where(@case => @case.CountedEpochs > 0).Select(@case => Of(run, @case, @case.Counted, cancel))];

    /// <summary>Summarises the stored epochs of a range, of which there must be one at least.</summary>
    public static CaseSummary Of(RunReader run, StoredCase @case, EpochRange range, CancellationToken cancel)
    {
        EpochLayout layout = @case.Layout;
        SchemeSummariser[] schemes =
            [.. @case.Case.Schemes.Zip(layout.Schemes, (scheme, slots) => new SchemeSummariser(scheme, slots, layout.Users))];
        int figures = Enum.GetValues<FronthaulFigure>().Length;
        (int Slot, Mean Mean)[] means =
            [.. layout.Fronthaul.SelectMany(kind => Enumerable.Range(kind.Start, figures)).Select(slot => (slot, new Mean()))];

        (int Slot, Mean Mean)[] openMeans = means;
        for (SchemeSummariser[] open = schemes; open.Length > 0; open = Array.FindAll(open, scheme => scheme.Result is null))
        {
            run.Scan(@case, range, Take, cancel);
            Array.ForEach(open, scheme => scheme.EndPass());
            openMeans = [];

            void Take(int epoch, ReadOnlySpan<double> row)
            {
                foreach (SchemeSummariser scheme in open)
                {
                    scheme.Add(row);
                }

                foreach ((int slot, Mean mean) in openMeans)
                {
                    mean.Add(row[slot]);
                }
            }
        }

        IEnumerable<double[]> fronthaul = means.Select(figure => figure.Mean.Value!.Value).Chunk(figures);
        return new CaseSummary(
            @case,
            @case.Stored.Within(range).Sum(part => part.Count),
            [.. schemes.Select(scheme => scheme.Result!)],
            [.. layout.Fronthaul.Zip(fronthaul, (kind, values) => new FronthaulSummary(kind.Processing, values))]);
    }
}
