using System.Collections.Concurrent;

namespace Hcf.Cli.Serving;

/// <summary>Lets one request at a time use the folder of a run. Requests for other runs do not wait.</summary>
internal sealed class NameLocks
{
    private readonly ConcurrentDictionary<string, TaskCompletionSource> _held = [];

    public async Task WithAsync(string name, Func<Task> use, CancellationToken cancel)
    {
        TaskCompletionSource own = new(TaskCreationOptions.RunContinuationsAsynchronously);
        while (_held.GetOrAdd(name, own) is var holder && holder != own)
        {
            await holder.Task.WaitAsync(cancel);
        }

        try
        {
            await use();
        }
        finally
        {
            _held.TryRemove(name, out _);
            own.SetResult();
        }
    }
}
