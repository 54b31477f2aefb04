using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cluster;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal static class CertsCommand
{
    private const int DefaultDays = 730;

    public static Command Create()
    {
        Argument<string> folder = new("DIR") { Description = "A new folder, or one with a CA whose node certificates are to be renewed." };
        Option<string> days =
            new("--days") { Description = $"How long the node certificates are valid. Default: {DefaultDays}.", HelpName = "N" };
        Command command = new("certs", "Makes a private CA and node certificates, for --tls on the other commands.") { folder, days };
        command.SetAction(line =>
        {
            string path = line.GetRequiredValue(folder) is { Length: > 0 } given ? given : throw new BadInputException("DIR is empty.");
            int life =
                line.GetValue(days) is { } text ? WholeNumber.Parse(days.Name, text, 1, CertificateFolder.AuthorityDays) : DefaultDays;
            (bool isNew, DateTimeOffset expiry) = CertificateFolder.Issue(path, life, DateTimeOffset.UtcNow);
            string done = isNew ? "Made a CA and" : "Kept the CA and renewed the";
            Console.Out.WriteLine($"""
                {done} node certificates in {Wording.Printable(path)}, valid until {TlsIdentity.Day(expiry.UtcDateTime)}.
                  The coordinator needs  ca.crt  coordinator.crt  coordinator.key
                  Each worker needs      ca.crt  worker.crt       worker.key
                  A pool's client needs  ca.crt  client.crt       client.key
                  No node needs ca.key. Keep it safe: it renews these files, and can sign a certificate for anyone.
                """);
        });
        return command;
    }
}
