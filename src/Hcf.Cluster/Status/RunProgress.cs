namespace Hcf.Cluster;

/// <summary>The few numbers of a run's status that a progress bar, the log and a list of runs show.</summary>
internal sealed record RunProgress(RunState State, long StoredEpochs, long TotalEpochs)
{
    /// <summary>The epochs since this start of the run.</summary>
    public long ComputedEpochs { get; init; }

    public double ElapsedSeconds { get; init; }

    public double EpochsPerSecond { get; init; }

    public double? SecondsLeft { get; init; }

    public long CompletedLeases { get; init; }

    public long ReissuedLeases { get; init; }

    public int FailedEpochs { get; init; }

    /// <inheritdoc cref="LeasingStatus.BusyWorkers"/>
    public double BusyWorkers { get; init; }

    /// <inheritdoc cref="LeasingStatus.CpuSeconds"/>
    public double CpuSeconds { get; init; }

    public static RunProgress Of(RunState state, RunStatus status) => new(state, status.StoredEpochs, status.TotalEpochs)
    {
        ComputedEpochs = status.ComputedEpochs,
        ElapsedSeconds = status.Leasing.ElapsedSeconds,
        EpochsPerSecond = state.HasEnded() ? 0 : status.Leasing.EpochsPerSecond,
        SecondsLeft = state == RunState.Running && status.SecondsLeft is { } left && double.IsFinite(left) ? left : null,
        CompletedLeases = status.Leasing.CompletedLeases,
        ReissuedLeases = status.Leasing.ReissuedLeases,
        FailedEpochs = status.Leasing.FailedEpochs,
        BusyWorkers = state.HasEnded() ? 0 : status.Leasing.BusyWorkers,
        CpuSeconds = status.Leasing.CpuSeconds,
    };
}
