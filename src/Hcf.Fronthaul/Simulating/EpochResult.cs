using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The results of one epoch of an <see cref="Experiment"/>.</summary>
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

    /// <summary>The result of each scheme, in the order of the experiment's schemes.</summary>
    public IReadOnlyList<SchemeResult> Schemes { get; }

    /// <summary>The fronthaul load of each kind of processing that the schemes use, in the order central, local, streams.</summary>
    public IReadOnlyList<FronthaulLoad> Loads { get; }
}
