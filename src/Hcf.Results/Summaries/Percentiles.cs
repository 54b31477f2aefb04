namespace Hcf.Results;

/// <summary>A scheme's exact percentiles 0 to 100, in bounded memory.</summary>
internal static class Percentiles
{
    /// <param name="ofSums">True for the percentiles of the mean cell's sum SE, and false for those of a user's SE.</param>
    public static double[] Of(RunReader run, StoredScheme scheme, bool ofSums, CancellationToken cancel)
    {
        int cells = scheme.Part.Case.Deployment.Cells.Count;
        RunningCdf cdf = new();
        Pass((_, samples) => cdf.Add(samples));
        QuantileSearch[] searches =
            [.. Enumerable.Range(0, 101).Select(percent => new QuantileSearch(cdf, percent / 100.0, capacity: 1 << 16))];
        while (Array.Exists(searches, search => search.Value is null))
        {
            Pass((_, samples) =>
            {
                foreach (QuantileSearch search in searches)
                {
                    search.Add(samples);
                }
            });
            Array.ForEach(searches, search => search.EndPass());
        }

        return Array.ConvertAll(searches, search => search.Value!.Value);

        void Pass(RowHandler handle) =>
            scheme.Scan(run, ofSums ? (epoch, se) => handle(epoch, [SchemeSummariser.Sum(se) / cells]) : handle, cancel);
    }
}
