namespace Hcf.Cluster;

/// <summary>One row in the list of a pool, or of a folder of runs.</summary>
/// <param name="Run">The name of the run, which is also the name of its folder.</param>
/// <param name="Owner">Null for a run that no pool has computed.</param>
internal sealed record ListedRun(string Run, string Study, string? Owner, int? Priority, RunProgress Progress);
