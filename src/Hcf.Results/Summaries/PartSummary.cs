namespace Hcf.Results;

/// <summary>The exact figures of one part. They depend on its epochs alone, not on the ranges in which those were stored.</summary>
internal sealed record PartSummary(IReadOnlyList<SchemeSummary> Schemes, IReadOnlyList<FronthaulSummary> Fronthaul)
{
    /// <summary>Summarises the stored epochs of a range, of which there must be one at least.</summary>
    public static PartSummary Of(RunReader run, StoredPart part, EpochRange range, CancellationToken cancel)
    {
        EpochLayout layout = part.Layout;
        SchemeSummariser[] schemes = [.. part.Schemes.Select(scheme => new SchemeSummariser(scheme))];
        int figures = Enum.GetValues<FronthaulFigure>().Length;
        (int Slot, Mean Mean)[] means =
            [.. layout.Fronthaul.SelectMany(kind => Enumerable.Range(kind.Start, figures)).Select(slot => (slot, new Mean()))];

        (int Slot, Mean Mean)[] openMeans = means;
        for (SchemeSummariser[] open = schemes; open.Length > 0; open = Array.FindAll(open, scheme => scheme.Result is null))
        {
            run.Scan(part, range, Take, cancel);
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
        return new PartSummary(
            [.. schemes.Select(scheme => scheme.Result!)],
            [.. layout.Fronthaul.Zip(fronthaul, (kind, values) => new FronthaulSummary(kind.Processing, values))]);
    }
}
