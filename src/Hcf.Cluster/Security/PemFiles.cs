using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>Reads and writes STEM.crt and STEM.key.</summary>
internal static class PemFiles
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode Everyone = OwnerOnly | UnixFileMode.GroupRead | UnixFileMode.OtherRead;

    public static X509Certificate2 ReadCertificate(string folder, string stem) =>
        Read(Path.Combine(folder, stem + ".crt"), "is not a certificate in PEM format", text => X509Certificate2.CreateFromPem(text));

    public static X509Certificate2 ReadPair(string folder, string stem)
    {
        using X509Certificate2 certificate = ReadCertificate(folder, stem);
        return Read(
            Path.Combine(folder, stem + ".key"),
            $"is not the private key of {stem}.crt",
            key => X509Certificate2.CreateFromPem(certificate.ExportCertificatePem(), key));
    }

    public static void WritePair(string folder, string stem, X509Certificate2 certificate, ECDsa key)
    {
        Write(Path.Combine(folder, stem + ".key"), key.ExportPkcs8PrivateKeyPem(), OwnerOnly);
        Write(Path.Combine(folder, stem + ".crt"), certificate.ExportCertificatePem(), Everyone);
    }

    private static X509Certificate2 Read(string path, string otherwise, Func<string, X509Certificate2> parse)
    {
        try
        {
            return parse(File.ReadAllText(path));
        }
        catch (Exception missing) when (missing is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new BadInputException($"{path} does not exist. Copy it from the folder that \"hcf certs\" made.", missing);
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot read {path}: {unreadable.Message}", unreadable);
        }
        catch (Exception malformed) when (malformed is CryptographicException or ArgumentException)
        {
            throw new BadInputException($"{path} {otherwise}.", malformed);
        }
    }

    // The file is created with its final mode, so that other users can never read a key, even briefly.
    private static void Write(string path, string pem, UnixFileMode mode)
    {
        FileStreamOptions options = new() { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = mode;
        }

        string draft = path + ".new";
        File.Delete(draft);
        using (StreamWriter file = new(draft, options))
        {
            file.Write(pem + "\n");
        }

        File.Move(draft, path, overwrite: true);
    }
}
