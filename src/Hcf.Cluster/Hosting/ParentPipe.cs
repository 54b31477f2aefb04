namespace Hcf.Cluster;

/// <summary>Detects that the other end of a pipe was closed. Unlike a signal, this cannot arrive too early or twice.</summary>
internal static class ParentPipe
{
    /// <summary>Returns a token that is cancelled when the stream ends or fails.</summary>
    public static CancellationToken Watch(Stream pipe)
    {
        // The source is not disposed, because the thread may outlive all its callers.
        CancellationTokenSource ended = new();
        new Thread(() =>
        {
            try
            {
                pipe.CopyTo(Stream.Null);
            }
            catch (Exception gone) when (gone is IOException or UnauthorizedAccessException)
            {
                // A pipe that cannot be read counts as closed.
            }

            ended.Cancel();
        })
        { IsBackground = true, Name = nameof(ParentPipe) }.Start();
        return ended.Token;
    }
}
