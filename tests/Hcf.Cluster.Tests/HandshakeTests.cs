using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;

namespace Hcf.Cluster.Tests;

/// <summary>One side of a handshake, against a peer on loopback.</summary>
public sealed class HandshakeTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly LogListener _log = new();
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly TlsIdentity _tls;

    public HandshakeTests()
    {
        CertificateFolder.Issue(_scratch.Folder, days: 1, DateTimeOffset.UtcNow);
        _tls = TlsIdentity.Load(_scratch.Folder, NodeRole.Coordinator);
        _listener.Start();
    }

    private HostPort Address => new("127.0.0.1", ((IPEndPoint)_listener.LocalEndpoint).Port);

    public void Dispose()
    {
        _listener.Dispose();
        _tls.Dispose();
        _scratch.Dispose();
    }

    [SkippableFact]
    public async Task A_caller_with_no_cipher_in_common_is_logged_with_the_TLS_librarys_words()
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new SkipException("The words are OpenSSL's.");
        }

        using TcpClient client = new(Address.Host, Address.Port);
        await using SslStream stream = new(client.GetStream());
        SslClientAuthenticationOptions options = _tls.AsClient(Address.Host, _ => { });
        options.CipherSuitesPolicy = new CipherSuitesPolicy([TlsCipherSuite.TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256]);
        Task<Stream?> answer = AcceptAsync();

        await Assert.ThrowsAsync<AuthenticationException>(() => stream.AuthenticateAsClientAsync(options));

        Assert.Null(await answer);
        Assert.Equal(1, _log.Count("no shared cipher"));
    }

    [SkippableFact]
    public async Task A_node_that_ends_TLS_with_an_alert_is_not_said_to_have_no_TLS()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The words are OpenSSL's.");
        byte[] handshakeFailure = [0x15, 3, 3, 0, 2, 2, 40];
        Task<Connection> call = Handshake.OpenAsync(Address, _tls, default);
        using Socket other = await _listener.AcceptSocketAsync();

        await other.SendAsync(handshakeFailure);

        Assert.Matches("^TLS with .* fails .*handshake failure", (await Assert.ThrowsAsync<ConnectFailedException>(() => call)).Message);
    }

    [Fact]
    public async Task A_caller_that_only_tries_the_port_is_not_logged()
    {
        new TcpClient(Address.Host, Address.Port).Dispose();

        Assert.Null(await AcceptAsync());
        Assert.Empty(_log.Events);
    }

    private async Task<Stream?> AcceptAsync() => (await Handshake.AcceptAsync(
        await _listener.AcceptSocketAsync(), _tls, new Greeting(NodeRole.Coordinator, Address, "one"), new Refusals(_log.Logger), default))
        ?.Stream;
}
