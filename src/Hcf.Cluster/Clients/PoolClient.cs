using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>Sends requests to a pool. A refusal is thrown as a <see cref="BadInputException"/>.</summary>
internal sealed class PoolClient
{
    private const int LongestReply = 100_000_000;

    private static readonly TimeSpan PauseBeforeRetry = TimeSpan.FromMilliseconds(300);

    private readonly NetworkOptions _network;

    /// <exception cref="BadInputException">The address needs TLS, or the certificate cannot be used.</exception>
    public PoolClient(HostPort address, NetworkOptions network)
    {
        network.RequireProtection("--pool", address);
        network.Check(NodeRole.Client);
        Address = address;
        _network = network;
    }

    public HostPort Address { get; }

    /// <summary>The options that lead another command to this pool.</summary>
    public string Options => $"--pool {Wording.ShellWord(Address.ToString())}"
        + (_network.TlsFolder is { } folder ? $" --tls {Wording.ShellWord(folder)}" : _network.IsInsecure ? " --insecure" : "");

    /// <summary>Opens a connection, and sends its request.</summary>
    /// <exception cref="PoolConnectionException">The pool cannot be reached.</exception>
    public async Task<PoolChannel> SendAsync(PoolRequest request, CancellationToken stop)
    {
        Connection connection = await ConnectAsync(stop);
        PoolChannel channel = new(connection.Stream, $"The pool at {Address}", LongestReply, stop);
        try
        {
            await (connection.Greeting.IsPool ? channel.WriteAsync(request) : throw new BadInputException(
                $"{Address} is {(connection.Greeting.Role == NodeRole.Worker ? "a worker" : "the coordinator of a single run")}, "
                + "and not a pool. Give --pool the address at which \"hcf serve\" listens."));
            return channel;
        }
        catch
        {
            await channel.DisposeAsync();
            throw;
        }
    }

    /// <summary>Sends a request that has one reply.</summary>
    public async Task<PoolReply> AskAsync(PoolRequest request, CancellationToken stop)
    {
        await using PoolChannel channel = await SendAsync(request, stop);
        return await ReplyAsync(channel);
    }

    public async Task<PoolReply> ReplyAsync(PoolChannel channel)
    {
        try
        {
            PoolReply reply = await channel.ReadAsync<PoolReply>();
            return reply.Refusal is { } refusal ? throw new BadInputException($"The pool at {Address} refuses: {refusal}")
                : reply.Failure is { } failure ? throw new IOException($"The pool at {Address} has failed: {failure}")
                : reply;
        }
        catch (InvalidDataException malformed)
        {
            throw new IOException($"The reply of the pool at {Address} cannot be read. Install the same hcf on both.", malformed);
        }
    }

    private async Task<Connection> ConnectAsync(CancellationToken stop)
    {
        using TlsIdentity? tls = _network.LoadTls(NodeRole.Client);
        for (bool isFirst = true; ; isFirst = false)
        {
            try
            {
                return await Handshake.OpenAsync(Address, tls, stop, asClient: true);
            }
            catch (ConnectFailedException failure) when (isFirst && failure.IsMisconfigured)
            {
                // A pool that ends during the handshake looks like a wrong configuration. So only a repeated error is reported.
                await Task.Delay(PauseBeforeRetry, stop);
            }
            catch (ConnectFailedException failure)
            {
                throw new PoolConnectionException(failure.Message, failure);
            }
        }
    }
}
