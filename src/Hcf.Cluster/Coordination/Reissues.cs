using Serilog;
using Serilog.Events;

namespace Hcf.Cluster;

/// <summary>Counts and logs each reissued lease, so that the log agrees with the counts.</summary>
/// <remarks>The log omits frequent warnings, but never omits information events. So only a few reissues are logged as warnings.</remarks>
internal sealed class Reissues(ILogger log)
{
    private const double SecondsBetweenWarnings = 5;

    private readonly Dictionary<ReissueCause, long> _counts = [];
    private double _warned = double.NegativeInfinity;

    public Dictionary<ReissueCause, long> Counts => new(_counts);

    /// <param name="mayWarn">False if the problem has already been logged, or if the cause is not a problem.</param>
    public void Note(Grant grant, ReissueCause cause, bool mayWarn, double now)
    {
        _counts[cause] = _counts.GetValueOrDefault(cause) + 1;
        bool warns = mayWarn && now - _warned >= SecondsBetweenWarnings;
        _warned = warns ? now : _warned;
        LogEventLevel level = warns ? LogEventLevel.Warning : LogEventLevel.Information;
        (string why, string whyText) = cause switch
        {
            ReissueCause.Lost => ("lost", "the lease or its result was lost"),
            ReissueCause.Overdue => ("overdue", "the lease is overdue"),
            ReissueCause.Straggling => ("straggling", "the worker is slow, and another node is idle"),
            _ => ("left behind", "the worker is gone or silent"),
        };
        log.ForContext("FirstEpoch", grant.Epochs.First).ForContext("Epochs", grant.Epochs.Count).ForContext("Why", why).Write(
            level, "Lease {Lease} of case {Case} is taken from worker {Worker} and reissued: {WhyText}",
            grant.Id, grant.Case.Number, grant.Worker, whyText);
    }
}
