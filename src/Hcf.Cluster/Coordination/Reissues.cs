using Serilog;
using Serilog.Events;

namespace Hcf.Cluster;

/// <summary>Counts and logs each lease that goes out again, so that the log accounts for the counts.</summary>
/// <remarks>The log leaves out warnings that come too often, and never information. So only a few are warnings.</remarks>
internal sealed class Reissues(ILogger log)
{
    private const double SecondsBetweenWarnings = 5;

    private readonly Dictionary<ReissueCause, long> _counts = [];
    private double _warned = double.NegativeInfinity;

    public Dictionary<ReissueCause, long> Counts => new(_counts);

    /// <param name="isNews">False if the trouble has been logged, or is none.</param>
    public void Note(Grant grant, ReissueCause cause, bool isNews, double now)
    {
        _counts[cause] = _counts.GetValueOrDefault(cause) + 1;
        bool warns = isNews && now - _warned >= SecondsBetweenWarnings;
        _warned = warns ? now : _warned;
        LogEventLevel level = warns ? LogEventLevel.Warning : LogEventLevel.Information;
        log.ForContext("FirstEpoch", grant.Epochs.First).ForContext("Epochs", grant.Epochs.Count).Write(
            level,
            "Lease {Lease} of case {Case} goes out again: {Why} at {Worker}",
            grant.Id,
            grant.Case.Number,
            cause == ReissueCause.LeftBehind ? "left behind" : cause.ToString().ToLowerInvariant(),
            grant.Worker);
    }
}
