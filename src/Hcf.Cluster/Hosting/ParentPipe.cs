namespace Hcf.Cluster;

/// <summary>Ties a process to whoever holds the other end of a pipe. Unlike a signal, its end cannot come too early or twice.</summary>
internal static class ParentPipe
{
    /// <summary>Is cancelled once the stream has ended or failed.</summary>
    public static CancellationToken Watch(Stream pipe)
    {
        // Left to the collector, because the thread may outlast everyone who would dispose of it.
        CancellationTokenSource ended = new();
        new Thread(() =>
        {
            try
            {
                pipe.CopyTo(Stream.Null);
            }
            catch (Exception gone) when (gone is IOException or UnauthorizedAccessException)
            {
                // A pipe that cannot be read has ended too.
            }

            ended.Cancel();
        })
        { IsBackground = true, Name = nameof(ParentPipe) }.Start();
        return ended.Token;
    }
}
