using System.Runtime.CompilerServices;

namespace Hcf.Radio;

/// <summary>Guards the library's entry points, since the kernels behind them trust every size.</summary>
internal static class Soundness
{
    /// <summary>Nothing is left of the scattered part long before this.</summary>
    public const double MostKFactorDb = 300;

    public static void Check(Scenario scenario)
    {
        Require(scenario.Users > 0 && scenario.PilotLength > 0 && scenario.PilotLength < scenario.CoherenceBlock);
        Require(scenario.GivenUsers is null || scenario.GivenUsers.Count == scenario.Users);
        if (scenario.GivenSites is null)
        {
            Require(scenario.ApAntennas > 0 && scenario.CentralAntennas >= 0 && scenario.CentralAntennas <= scenario.Antennas);
            Require((scenario.Antennas - scenario.CentralAntennas) % scenario.ApAntennas == 0);
        }

        CheckArrays([.. scenario.Arrays]);
        Require(Positive(scenario.RadiusM) && Positive(scenario.SideM) && Positive(scenario.MinDistanceM));
        Require(Positive(scenario.UserPowerMw) && Positive(scenario.BandwidthMhz) && Positive(scenario.CoherenceTimeMs));
        Require(Positive(scenario.CarrierMhz) && Positive(scenario.ApHeightM) && double.IsFinite(scenario.UserHeightM));
        Require(double.IsFinite(scenario.HeightGapM) && double.IsFinite(scenario.NoiseFigureDb));
        Require(NotNegative(scenario.ShadowingDb) && scenario.ShadowingDecorrelationM >= 0 && NotNegative(scenario.AngularSpreadDeg));
        Require(scenario.GivenUsers is null || scenario.GivenUsers.All(IsFinite));
        Require(scenario.GivenSites is null || scenario.GivenSites.All(site => IsFinite(site.Position)));
        Require(scenario.UplinkShare is >= 0 and <= 1 && NotNegative(scenario.ClusterMarginDb));
        Require(scenario.SiteKinds.All(site => site.Mounting.Rows > 0 && site.Antennas % site.Mounting.Rows == 0));
        Require(scenario.SiteKinds.All(site => Positive(site.Mounting.HeightM) && double.IsFinite(site.Mounting.AzimuthDeg ?? 0)));
        Require(NotNegative(scenario.StandardShadowingDb ?? 0) && NotNegative(scenario.ElevationSpreadDeg ?? 0));
        Require(scenario.IndoorShare is >= 0 and <= 1 && Enum.IsDefined(scenario.WallLoss) && scenario.Laws.All(Enum.IsDefined));
        CheckWiring([.. scenario.GivenSites?.Select(site => (site.Parent, site.IsCentral)) ?? []]);
        Require(scenario.UserHeightsM is null || scenario.UserHeightsM.Count == scenario.Users);
        Require(scenario.Links is null || (scenario.Links.Users <= scenario.Users && scenario.Links.Sites <= scenario.Arrays.Count()));
    }

    public static void Check(Network network)
    {
        int users = network.Pilots.Count;
        Require(users > 0 && network.PilotLength > 0 && network.PilotLength < network.CoherenceBlock);
        Require(network.Pilots.All(pilot => pilot >= 0 && pilot < network.PilotLength));
        Require(Positive(network.UserPowerMw) && double.IsFinite(network.NoiseDbm) && NotNegative(network.AngularSpreadDeg ?? 0));
        CheckArrays([.. network.Sites.Select(site => (site.Antennas, site.PowerMw, site.IsCentral))]);
        Require(network.Sites.All(site => site.Observation is null) || network.Sites.All(site => site.Observation is not null));
        Require(NotNegative(network.ElevationSpreadDeg) && network.StreamBits is null or > 0);
        CheckWiring([.. network.Sites.Select(site => (site.Parent, site.IsCentral))]);
        foreach (Site site in network.Sites)
        {
            Require(site.Rows > 0 && site.Antennas % site.Rows == 0);
            Require(site.ElevationDeg is null || (site.ElevationDeg.Count == users && site.ElevationDeg.All(double.IsFinite)));
            Require(site.KFactorDb is null || (site.KFactorDb.Count == users && site.KFactorDb.All(k => k <= MostKFactorDb)));
            Require(site.GainDb.Count == users && site.AngleDeg.Count == users);
            Require(site.GainDb.All(gain => gain < double.PositiveInfinity) && site.AngleDeg.All(double.IsFinite));
            Require(site.Serves is null || site.Serves.All(user => user >= 0 && user < users));
            Require(site.Observation is null || site.Observation.Count == network.PilotLength);
            Require(site.Observation is null || site.Observation.All(pilot => pilot.Count == site.Antennas));
        }
    }

    public static void Require(bool holds, [CallerArgumentExpression(nameof(holds))] string condition = "")
    {
        if (!holds)
        {
            throw new ArgumentException($"This must hold, and does not: {condition}");
        }
    }

    private static void CheckWiring((int? Parent, bool IsCentral)[] sites)
    {
        Require(sites.All(site => site.Parent is null || (!site.IsCentral && site.Parent >= 0 && site.Parent < sites.Length)));
        Require(SiteTree.Of(sites).Circle is null);
    }

    private static void CheckArrays((int Antennas, double PowerMw, bool IsCentral)[] sites)
    {
        Require(sites.Length > 0 && sites.Count(site => site.IsCentral) <= 1);
        Require(sites.All(site => site.Antennas > 0 && Positive(site.PowerMw)));
    }

    private static bool Positive(double value) => value > 0 && double.IsFinite(value);

    private static bool NotNegative(double value) => value >= 0 && double.IsFinite(value);

    private static bool IsFinite(Position place) => double.IsFinite(place.X) && double.IsFinite(place.Y);
}
