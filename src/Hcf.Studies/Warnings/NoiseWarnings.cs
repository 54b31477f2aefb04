using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Finds users who are far below the noise at every site. Each finding is a sentence, or null.</summary>
/// <remarks>The SNR is that of one antenna. Every scheme needs the users' power for pilots, and a downlink also the sites'.</remarks>
internal sealed class NoiseWarnings
{
    public const double LeastSnrDb = -30;
    private const int MostDrops = 5;

    public const string Effect = "Such a user's SE is nearly 0, and under max-min so is everybody's.";

    private static readonly string FarBelow = $"more than {-LeastSnrDb} dB below the noise at every site";

    // This takes a pass over the links, and thousands of cases may share them.
    private readonly Dictionary<(GivenLinks, string), string?> _ofLinks = [];

    /// <summary>The start of a sentence that says it of some users.</summary>
    public static string Naming(int[] users, IReadOnlyList<string>? names) =>
        $"user{(users.Length > 1 ? "s" : "")} {Wording.All(users.Select(user => Wording.NameOrNumber(names, user)))} "
        + $"{(users.Length > 1 ? "are" : "is")} {FarBelow}";

    /// <summary>For a case whose gains are drawn, as its first few epochs have them.</summary>
    public static string? OfDrops(Case @case)
    {
        Scenario scenario = @case.Scenario;
        if (scenario.Links is not null)
        {
            return null;
        }

        double[] least = LeastGainsDb(@case);
        int[] times = new int[scenario.Users];
        for (int epoch = 0; epoch < MostDrops; epoch++)
        {
            IReadOnlyList<Site> sites = NetworkConversion.Draw(@case.Deployment, @case.Seed, epoch).Sites;
            for (int user = 0; user < times.Length; user++)
            {
                times[user] += sites.Index().All(site => site.Item.GainDb[user] < least[site.Index]) ? 1 : 0;
            }

            if (times.Sum() == 0)
            {
                return null;
            }
        }

        // A large area has some weak users by design. One of a users file is the same in every epoch, and so can be named.
        int[] always = [.. Enumerable.Range(0, times.Length).Where(user => scenario.GivenUsers is not null && times[user] == MostDrops)];
        return 2 * times.Sum() > MostDrops * times.Length
            ? $"most users are {FarBelow}, so their SE is nearly 0. Check the powers, the distances and the noise."
            : always.Length > 0 ? $"{Naming(always, @case.UserNames)}. {Effect}"
            : null;
    }

    /// <summary>For a case whose gains come from a file.</summary>
    public string? OfLinks(Case @case)
    {
        if (@case.Scenario.Links is not { } links)
        {
            return null;
        }

        double[] least = LeastGainsDb(@case);
        (GivenLinks, string) key = (links, ValueText.Plain(least));
        if (!_ofLinks.TryGetValue(key, out string? warning))
        {
            int[] users =
            [
                .. links.All.ToArray().GroupBy(link => (link.Epoch, link.User))
                    .Where(own => own.All(link => link.GainDb < least[link.Site]))
                    .Select(own => (int)own.Key.User).Distinct().Order(),
            ];
            _ofLinks[key] = warning = users.Length == 0 ? null
                : $"{Naming(users, @case.UserNames)}{(links.Epochs > 1 ? " in some epoch" : "")}. {Effect} "
                    + "If such a gain is a ray tracer's mark for no path, leave its cell empty.";
        }

        return warning;
    }

    /// <summary>For each site, the gain below which a user is far below the noise.</summary>
    private static double[] LeastGainsDb(Case @case)
    {
        Deployment deployment = @case.Deployment;
        bool hasDownlink = @case.Schemes.Any(scheme => scheme.Link == Link.Downlink);
        return
        [
            .. deployment.Sites.Select(site => hasDownlink ? Math.Min(site.PowerMw, deployment.Users.PowerMw) : deployment.Users.PowerMw)
                .Select(powerMw => LeastSnrDb + deployment.Air.NoiseDbm - (10 * Math.Log10(powerMw))),
        ];
    }
}
