using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>Makes a private CA, and the certificates of the coordinator, the workers and the clients of a pool.</summary>
internal static class CertificateFolder
{
    public const string Authority = "ca";
    public const int AuthorityDays = 3650;

    /// <summary>Certificates are valid from this long before their creation, for machines whose clocks are behind.</summary>
    private static readonly TimeSpan ClockSlack = TimeSpan.FromDays(1);

    private static readonly OidCollection ServerAndClient = [new Oid("1.3.6.1.5.5.7.3.1"), new Oid("1.3.6.1.5.5.7.3.2")];

    /// <summary>Issues new node certificates. An existing CA is kept, so that the old certificates stay valid until they expire.</summary>
    /// <returns>Whether the CA is new, and when the node certificates expire.</returns>
    public static (bool IsNew, DateTimeOffset Expiry) Issue(string folder, int days, DateTimeOffset now)
    {
        try
        {
            bool isNew = !Path.Exists(Path.Combine(folder, Authority + ".crt")) && !Path.Exists(Path.Combine(folder, Authority + ".key"));
            if (isNew)
            {
                Directory.CreateDirectory(folder);
                CreateAuthority(folder, now);
            }
            else if (!Path.Exists(Path.Combine(folder, Authority + ".key")))
            {
                throw new BadInputException($"{folder} has ca.crt but not ca.key. Give the folder that has both, or a new folder.");
            }

            using X509Certificate2 authority = PemFiles.ReadPair(folder, Authority);
            DateTimeOffset expiry = new[] { now.AddDays(days), authority.NotAfter }.Min();
            if (expiry <= now)
            {
                throw new BadInputException($"The CA in {folder} expired on {TlsIdentity.Day(authority.NotAfter)}. Give a new folder.");
            }

            foreach (NodeRole role in Enum.GetValues<NodeRole>())
            {
                Sign(folder, role, authority, new[] { now - ClockSlack, authority.NotBefore }.Max(), expiry);
            }

            return (isNew, expiry);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot write to {folder}: {failure.Message}", failure);
        }
    }

    private static void CreateAuthority(string folder, DateTimeOffset now)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        CertificateRequest request =
            new($"CN=hcf CA {RandomNumberGenerator.GetHexString(8, lowercase: true)}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority(pathLengthConstraint: 0));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        using X509Certificate2 authority = request.CreateSelfSigned(now - ClockSlack, now.AddDays(AuthorityDays));
        PemFiles.WritePair(folder, Authority, authority, key);
    }

    private static void Sign(string folder, NodeRole role, X509Certificate2 authority, DateTimeOffset start, DateTimeOffset expiry)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        CertificateRequest request = new(TlsIdentity.SubjectOf(role), key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForEndEntity(critical: true));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.DigitalSignature, critical: true));
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension(ServerAndClient, critical: false));
        request.CertificateExtensions.Add(X509AuthorityKeyIdentifierExtension.CreateFromCertificate(authority, true, false));
        using X509Certificate2 certificate = request.Create(authority, start, expiry, RandomNumberGenerator.GetBytes(16));
        PemFiles.WritePair(folder, TlsIdentity.StemOf(role), certificate, key);
    }
}
