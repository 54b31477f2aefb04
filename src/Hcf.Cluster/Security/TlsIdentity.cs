using System.Globalization;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>A node's certificate with its key, and the only CA that the node trusts. Host names are not checked.</summary>
internal sealed class TlsIdentity(X509Certificate2 certificate, X509Certificate2 authority) : IDisposable
{
    public const string OnlyForClients = "is a client's, which may only use a pool";

    private readonly SslStreamCertificateContext _context = SslStreamCertificateContext.Create(certificate, null, offline: true);

    /// <summary>The folder of the certificate files, if the identity was read from files.</summary>
    public string? Folder { get; private init; }

    /// <summary>The name of a role's .crt and .key files, without the extension.</summary>
    public static string StemOf(NodeRole role) => role.ToString().ToLowerInvariant();

    public static string SubjectOf(NodeRole role) => $"CN=hcf {StemOf(role)}";

    /// <summary>Whether a certificate is a client's. Its owner may use a pool, but may not act as a coordinator or a worker.</summary>
    public static bool IsOfClient(X509Certificate? other) => other?.Subject == SubjectOf(NodeRole.Client);

    /// <exception cref="BadInputException">A file is missing or damaged, or other nodes would refuse the certificate.</exception>
    public static TlsIdentity Load(string folder, NodeRole role)
    {
        HomeFolder.Ensure();
        if (role == NodeRole.Client && File.Exists(Path.Combine(folder, "ca.crt")) && !File.Exists(Path.Combine(folder, "client.crt")))
        {
            throw new BadInputException(
                $"{Path.Combine(folder, "client.crt")} does not exist. Copy it and client.key from the folder that \"hcf certs\" made. "
                + "If that folder lacks them too, run \"hcf certs\" on it again. The older certificates stay valid.");
        }

        using X509Certificate2 pair = PemFiles.ReadPair(folder, StemOf(role));

        // Windows cannot use a key for TLS if the key exists only in memory.
        TlsIdentity identity = new(
            X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), null),
            PemFiles.ReadCertificate(folder, CertificateFolder.Authority))
        {
            Folder = folder,
        };
        if (identity.FaultOf(pair) is { } fault)
        {
            identity.Dispose();
            throw new BadInputException($"{Path.Combine(folder, StemOf(role))}.crt {fault}.");
        }

        return identity;
    }

    /// <summary>What is wrong with a certificate, as the end of a sentence about it. Returns null for a valid certificate.</summary>
    public string? FaultOf(X509Certificate2 other)
    {
        using X509Chain chain = new() { ChainPolicy = PolicyOf(authority) };
        if (chain.Build(other))
        {
            return null;
        }

        return chain.ChainStatus.Any(status => status.Status != X509ChainStatusFlags.NotTimeValid)
                ? "is from another CA than this node's ca.crt. Take both nodes' files from one folder of \"hcf certs\""
            : authority.NotAfter < DateTime.Now
                ? $"is from a CA that expired on {Day(authority.NotAfter)}. Run \"hcf certs\" on a new folder"
            : other.NotAfter < DateTime.Now
                ? $"expired on {Day(other.NotAfter)}. Renew it with \"hcf certs\" on the folder that has ca.key"
            : $"is not valid before {Day(other.NotBefore)}. Check the machines' clocks";
    }

    public static string Day(DateTime time) => time.ToUniversalTime().ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <param name="onValidated">Called with the fault of the server's certificate, or with null if it is valid.</param>
    public SslClientAuthenticationOptions AsClient(string host, Action<string?> onValidated) => new()
    {
        TargetHost = host,
        ClientCertificateContext = _context,
        CertificateChainPolicy = PolicyOf(authority),
        RemoteCertificateValidationCallback = Validator(onValidated, ofServer: true),
        AllowTlsResume = false,
    };

    /// <param name="onValidated">Called with the fault of the client's certificate, or with null if it is valid.</param>
    public SslServerAuthenticationOptions AsServer(Action<string?> onValidated) => new()
    {
        ServerCertificateContext = _context,
        ClientCertificateRequired = true,
        CertificateChainPolicy = PolicyOf(authority),
        RemoteCertificateValidationCallback = Validator(onValidated, ofServer: false),
        AllowTlsResume = false,
    };

    public void Dispose()
    {
        certificate.Dispose();
        authority.Dispose();
    }

    private RemoteCertificateValidationCallback Validator(Action<string?> onValidated, bool ofServer) => (_, other, _, _) =>
    {
        string? fault = other is not X509Certificate2 given ? "is missing"
            : FaultOf(given) ?? (ofServer && IsOfClient(given) ? OnlyForClients : null);
        onValidated(fault);
        return fault is null;
    };

    private static X509ChainPolicy PolicyOf(X509Certificate2 authority) => new()
    {
        TrustMode = X509ChainTrustMode.CustomRootTrust,
        CustomTrustStore = { authority },
        RevocationMode = X509RevocationMode.NoCheck,
        DisableCertificateDownloads = true,
    };
}
