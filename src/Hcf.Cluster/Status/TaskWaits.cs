namespace Hcf.Cluster;

internal static class TaskWaits
{
    /// <summary>Waits up to a given time for a task, and returns whether it has ended in any state.</summary>
    public static async Task<bool> EndsWithinAsync(this Task task, TimeSpan time)
    {
        await task.WaitAsync(time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return task.IsCompleted;
    }
}
