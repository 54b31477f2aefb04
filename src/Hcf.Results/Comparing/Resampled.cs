using Hcf.Numerics;

namespace Hcf.Results;

/// <summary>One scheme's metrics in one case, with their values in each bootstrap replicate of <see cref="Reweighting"/>.</summary>
internal sealed record Resampled(SchemeSummary Summary, double[] Likely, double[] Median, double[] Mean)
{
    /// <summary>Makes about three passes over each part. Each pass serves all the schemes of the part.</summary>
    public static Resampled[] Of(RunReader run, IEnumerable<SchemeSummary> schemes, CancellationToken cancel)
    {
        Resampler[] all = [.. schemes.Select(summary => new Resampler(summary))];
        foreach (IGrouping<StoredPart, Resampler> part in all.GroupBy(each => each.Source.Part))
        {
            for (Resampler[] pending = [.. part]; pending.Length > 0; pending = Array.FindAll(pending, each => each.Result is null))
            {
                run.Scan(part.Key, part.Key.Counted, HandleRow, cancel);
                Array.ForEach(pending, each => each.EndPass());

                void HandleRow(int epoch, ReadOnlySpan<double> row)
                {
                    foreach (Resampler each in pending)
                    {
                        each.Add(epoch, row.Slice(each.Source.Slots.Se, part.Key.Layout.Users));
                    }
                }
            }
        }

        return Array.ConvertAll(all, each => each.Result!);
    }

    private sealed class Resampler(SchemeSummary summary)
    {
        private readonly RunningCdf _cdf = new();
        private readonly double[] _samples = new double[Reweighting.Groups], _sums = new double[Reweighting.Groups];
        private QuantileReplicates[] _quantiles = [];

        public StoredScheme Source => summary.Source;

        /// <summary>The result, or null while another pass is needed.</summary>
        public Resampled? Result { get; private set; }

        public void Add(int epoch, ReadOnlySpan<double> se)
        {
            foreach (QuantileReplicates quantile in _quantiles)
            {
                quantile.Add(epoch, se);
            }

            if (_quantiles.Length == 0)
            {
                int group = Reweighting.GroupOf(epoch);
                _cdf.Add(se);
                _samples[group] += se.Length;
                _sums[group] += SchemeSummariser.Sum(se);
            }
        }

        public void EndPass()
        {
            if (_quantiles.Length == 0)
            {
                _quantiles = [new(_cdf, SchemeSummariser.Level, summary.Epochs), new(_cdf, 0.5, summary.Epochs)];
                return;
            }

            Array.ForEach(_quantiles, quantile => quantile.EndPass());
            if (Array.TrueForAll(_quantiles, quantile => quantile.IsDone))
            {
                LaneTable samples = Reweighting.Sums(_samples);
                LaneTable sums = Reweighting.Sums(_sums);
                double[] means = new double[Reweighting.Replicates];
                for (int replicate = 0; replicate < means.Length; replicate++)
                {
                    means[replicate] = sums[0, replicate] / samples[0, replicate];
                }

                Result = new Resampled(summary, _quantiles[0].Values(samples), _quantiles[1].Values(samples), means);
                _quantiles = [];
            }
        }
    }
}
