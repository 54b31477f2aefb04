namespace Hcf.Cluster;

/// <summary>How a run ended. All that had arrived by then is stored.</summary>
/// <param name="AbandonedCases">The cases in which so many epochs failed that the rest was not tried.</param>
internal sealed record RunOutcome(bool WasInterrupted, IReadOnlyList<FailedEpoch> Failures, IReadOnlyList<int> AbandonedCases);
