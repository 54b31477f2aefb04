using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The power rule "given" of <c>hcf eval</c>. It answers with the network's <c>eta</c>, and is checked as an own rule.</summary>
internal sealed class GivenPowers(RuleArray eta) : IRuleHost
{
    private static readonly NumberRange Power = new(-1e300, 1e300);

    /// <summary>The built-in schemes, and every method with given powers.</summary>
    public static IReadOnlyList<Scheme> Schemes { get; } =
        [.. Scheme.Known, .. Scheme.Combine(Method.All.Entries, [PowerRule.Own(OwnNames.Given)])];

    /// <summary>The schemes that the powers were last used for, for a message.</summary>
    public string LastUse { get; private set; } = "";

    /// <summary>Reads [user], or [user][site].</summary>
    public static RuleArray Read(JsonInput input)
    {
        int? sites = null;
        double[] Row(JsonInput row) => sites is { } count
            ? row.List(count, "as many as for the first user", each => each.Number(Power))
            : row.List(1, Ranges.MaxSites, "site", each => each.Number(Power));
        bool? hasSites = null;
        double[][] rows = input.List(1, Ranges.MaxUsers, "user", user =>
        {
            hasSites ??= user.IsList;
            double[] row = hasSites == true ? Row(user) : [user.Number(Power)];
            sites = row.Length;
            return row;
        });
        return new(ArrayKind.Real, hasSites == true ? [rows.Length, sites!.Value] : [rows.Length], rows.SelectMany(row => row).ToArray());
    }

    public RuleAnswer Answer(RuleCall call)
    {
        LastUse = call.Use switch
        {
            RuleUse.UplinkPower => "an uplink",
            RuleUse.SitePower => "a downlink in which each site splits its power",
            _ => "a downlink with one power for each user",
        };
        return new(eta, Line: null);
    }
}
