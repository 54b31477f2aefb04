using System.Text.RegularExpressions;

namespace Hcf.EndToEnd.Tests;

/// <summary>Reads the addresses that a process chose for itself.</summary>
internal static class Announcements
{
    public static string Dashboard(this HcfProcess run) => run.WordAfter("Dashboard: ");

    public static string WordAfter(this HcfProcess process, string words)
    {
        Match match = Match.Empty;
        process.WaitUntil(() => (match = Regex.Match(process.Error, $@"{Regex.Escape(words)}(\S+)\s")).Success);
        return match.Groups[1].Value;
    }
}
