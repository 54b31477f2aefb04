using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Divides a network's antennas into a cBS with equal sectors, and whole access points.</summary>
/// <param name="shareOfHcf">The study's <c>central_share</c>.</param>
/// <param name="architectures">All architectures of the study. A suggested number of antennas must be valid for each of them.</param>
internal sealed class AntennaSplit(Scenario scenario, double shareOfHcf, IReadOnlyList<string> architectures)
{
    // The tolerance in antennas. A share is typed with few digits, so a third of 384 antennas is only close to 128.
    private const double Rounding = 1e-3;
    private const int FarthestSuggestion = 4096;

    /// <summary>The nearest numbers of antennas that suit all architectures, or an empty string.</summary>
    private string Suggestions => Wording.Either(Nearest(-1).Concat(Nearest(+1)).Select(count => ValueText.Plain(count)));

    private int ApAntennas => scenario.ApAntennas;

    /// <summary>Whether the antennas make whole access points, and equal sectors at the cBS.</summary>
    public bool Divides(string architecture) => Divides(architecture, scenario.Antennas);

    public int CentralAntennas(string architecture, SweepPoint point)
    {
        int all = scenario.Antennas;
        double left = EdgeAntennas(architecture, all);
        if (Divides(left))
        {
            int central = all - (int)Math.Round(left);
            return central % scenario.Sectors == 0 ? central : throw point.Fault(
                $"the cBS of \"{architecture}\" has {Wording.Count(central, "antenna")}, " +
                $"which do not divide into {scenario.Sectors} sectors. " +
                $"Change {Keys.Antennas}{(Suggestions is { Length: > 0 } near ? $" to {near}" : "")}, or set {CellKeys.Sectors} to 1.",
                CellKeys.Sectors, Keys.Antennas, Keys.CentralShare);
        }

        string leaves = $"leaves {ValueText.Plain(Math.Round(left, 3))} of {all} antennas for {ApAntennas}-antenna eAPs";
        if (architecture == Architecture.Hcf && point.Find(Keys.CentralShare) is not null)
        {
            IEnumerable<string> shares = new[] { Math.Ceiling(left / ApAntennas), Math.Floor(left / ApAntennas) }
                .Select(aps => Math.Round((all - aps * ApAntennas) / all, 11)).Where(share => share >= 0)
                .Select(share => ValueText.Plain(share));
            throw point.Fault(
                $"{Keys.CentralShare} {ValueText.Plain(shareOfHcf)} {leaves}. Try {Wording.Either(shares)}.",
                Keys.CentralShare, Keys.Antennas, Keys.ApAntennas);
        }

        string counts = Suggestions;
        throw point.Fault(
            $"{Keys.Antennas} {all} does not divide into access points: \"{architecture}\" {leaves}. " +
            $"{(counts.Length > 0 ? $"Try {counts}, or change" : "Change it, or")} {Keys.ApAntennas}.",
            Keys.Antennas, Keys.ApAntennas);
    }

    private double EdgeAntennas(string architecture, int all) => all * (1 - Architecture.CentralShare(architecture, shareOfHcf));

    private bool Divides(string architecture, int all) =>
        EdgeAntennas(architecture, all) is var left && Divides(left) && (all - (int)Math.Round(left)) % scenario.Sectors == 0;

    private bool Divides(double left) => Math.Abs(left - Math.Round(left / ApAntennas) * ApAntennas) <= Rounding;

    private IEnumerable<int> Nearest(int direction) => Enumerable.Range(1, FarthestSuggestion)
        .Select(steps => scenario.Antennas + direction * steps)
        .Where(all => all > 0 && architectures.Intersect(Architecture.Dropped)
            .All(architecture => Divides(architecture, all)))
        .Take(1);
}
