using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Warnings about users who are far below the noise at every site. Null means no warning.</summary>
/// <remarks>The SNR is at one antenna, with the user's power. With a downlink scheme, a site's power is used if it is lower.</remarks>
internal sealed class NoiseWarnings
{
    public const double LeastSnrDb = -30;
    private const int MostDrops = 5;

    public const string Effect = "Such a user's SE is nearly 0, and under max-min the SE of all users is nearly 0.";

    private static readonly string FarBelow = $"more than {-LeastSnrDb} dB below the noise at every site";

    // The result is cached, because it takes a pass over the links and thousands of cases may share them.
    private readonly Dictionary<(GivenLinks, string), string?> _ofLinks = [];

    /// <summary>The start of a message which says that these users are far below the noise.</summary>
    public static string DescribeUsers(int[] users, IReadOnlyList<string>? names) =>
        $"user{(users.Length > 1 ? "s" : "")} {Wording.All(users.Select(user => Wording.NameOrNumber(names, user)))} "
        + $"{(users.Length > 1 ? "are" : "is")} {FarBelow}";

    /// <summary>The warning for a case whose gains are drawn. It tests the first few epochs.</summary>
    public static string? OfDrops(Case @case)
    {
        Scenario scenario = @case.Scenario;
        if (scenario.Links is not null)
        {
            return null;
        }

        double[] least = LeastGainsDb(@case);
        int[] weakDrops = new int[@case.Deployment.Users.Count];
        for (int epoch = 0; epoch < MostDrops; epoch++)
        {
            IReadOnlyList<Site> sites = NetworkConversion.Draw(@case.Deployment.WithDefaultAssociation(), @case.Seed, epoch).Sites;
            for (int user = 0; user < weakDrops.Length; user++)
            {
                weakDrops[user] += sites.Index().All(site => site.Item.GainDb[user] < least[site.Index]) ? 1 : 0;
            }

            if (weakDrops.Sum() == 0)
            {
                return null;
            }
        }

        // Some weak users are normal in a large area. A user from a users file is the same in every epoch, so it can be named.
        int[] always =
            [.. Enumerable.Range(0, weakDrops.Length).Where(user => scenario.GivenUsers is not null && weakDrops[user] == MostDrops)];
        return 2 * weakDrops.Sum() > MostDrops * weakDrops.Length
            ? $"most users are {FarBelow}, so their SE is nearly 0. Check the powers, the distances and the noise."
            : always.Length > 0 ? $"{DescribeUsers(always, @case.UserNames)}. {Effect}"
            : null;
    }

    /// <summary>The warning for a case whose gains come from a links file.</summary>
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
            warning = users.Length == 0 ? null
                : $"{DescribeUsers(users, @case.UserNames)}{(links.Epochs > 1 ? " in some epoch" : "")}. {Effect} "
                    + "If your ray tracer writes such a gain to mean no path, leave its cell empty.";
            _ofLinks[key] = warning;
        }

        return warning;
    }

    /// <summary>[site]: the gain in dB below which a user is far below the noise.</summary>
    private static double[] LeastGainsDb(Case @case)
    {
        Deployment deployment = @case.Deployment;
        bool hasDownlink = @case.Schemes.Any(scheme => scheme.Link == Link.Downlink);
        return
        [
            .. deployment.Sites.Select(site => hasDownlink ? Math.Min(site.PowerMw, deployment.Users.PowerMw) : deployment.Users.PowerMw)
                .Select(powerMw => LeastSnrDb + deployment.AirInterface.NoiseDbm - (10 * Math.Log10(powerMw))),
        ];
    }
}
