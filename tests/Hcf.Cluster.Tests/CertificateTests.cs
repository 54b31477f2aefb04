using System.Security.Cryptography.X509Certificates;
using Hcf.Studies;

namespace Hcf.Cluster.Tests;

public sealed class CertificateTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public CertificateTests() => CertificateFolder.Issue(_scratch.Folder, days: 30, DateTimeOffset.UtcNow);

    public void Dispose() => _scratch.Dispose();

    [SkippableFact]
    public void Private_keys_are_for_their_owner_alone_even_if_the_old_ones_were_not()
    {
        if (OperatingSystem.IsWindows())
        {
            throw new SkipException("Windows has no such modes.");
        }

        File.SetUnixFileMode(_scratch.PathOf("worker.key"), (UnixFileMode)0b110_110_110);

        CertificateFolder.Issue(_scratch.Folder, days: 30, DateTimeOffset.UtcNow);

        string[] keys =
            [.. Directory.GetFiles(_scratch.Folder).Where(file => File.ReadAllText(file).Contains("PRIVATE", StringComparison.Ordinal))];
        Assert.Equal(["ca.key", "client.key", "coordinator.key", "worker.key"], keys.Select(Path.GetFileName).Order());
        foreach (string key in keys)
        {
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(key));
        }
    }

    [Fact]
    public void After_a_renewal_the_old_certificates_still_count()
    {
        using X509Certificate2 old = PemFiles.ReadCertificate(_scratch.Folder, "worker");

        CertificateFolder.Issue(_scratch.Folder, days: 30, DateTimeOffset.UtcNow);

        using var coordinator = TlsIdentity.Load(_scratch.Folder, NodeRole.Coordinator);
        Assert.Null(coordinator.FaultOf(old));
        Assert.NotEqual(old.ExportCertificatePem() + "\n", File.ReadAllText(_scratch.PathOf("worker.crt")));
    }

    [Fact]
    public void A_folder_without_the_CAs_key_is_not_renewed_or_touched()
    {
        File.Delete(_scratch.PathOf("ca.key"));
        string[] before = [.. Directory.GetFiles(_scratch.Folder).Select(File.ReadAllText)];

        BadInputException refusal =
            Assert.Throws<BadInputException>(() => CertificateFolder.Issue(_scratch.Folder, 30, DateTimeOffset.UtcNow));

        Assert.Contains("not ca.key", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(before, Directory.GetFiles(_scratch.Folder).Select(File.ReadAllText));
    }

    [Theory]
    [InlineData("worker.key", "coordinator.key", "worker.key is not the private key of worker.crt")]
    [InlineData("worker.crt", "worker.key", "worker.crt is not a certificate")]
    [InlineData("ca.crt", "coordinator.crt", "worker.crt is from another CA")]
    public void A_file_that_was_mixed_up_is_named(string file, string replacement, string message)
    {
        File.Copy(_scratch.PathOf(replacement), _scratch.PathOf(file), overwrite: true);

        BadInputException refusal = Assert.Throws<BadInputException>(() => TlsIdentity.Load(_scratch.Folder, NodeRole.Worker));

        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_certificate_from_the_future_points_to_the_clocks()
    {
        CertificateFolder.Issue(_scratch.Folder, days: 30, DateTimeOffset.UtcNow.AddDays(5));

        BadInputException refusal = Assert.Throws<BadInputException>(() => TlsIdentity.Load(_scratch.Folder, NodeRole.Worker));

        Assert.Contains("clocks", refusal.Message, StringComparison.Ordinal);
    }
}
