using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>What one epoch of an <see cref="Experiment"/> gave.</summary>
public sealed class EpochResult
{
    internal EpochResult(EpochReport report)
    {
        Epoch = report.Epoch;
        Schemes = [.. report.Outcomes.Select(outcome => outcome.ToResult())];
        Loads = [.. report.Loads];
    }

    /// <summary>The epoch's number.</summary>
    public int Epoch { get; }

    /// <summary>In the order of the experiment's schemes.</summary>
    public IReadOnlyList<SchemeResult> Schemes { get; }

    /// <summary>One for each kind of processing that the schemes use: central, local, streams.</summary>
    public IReadOnlyList<FronthaulLoad> Loads { get; }
}
