namespace Hcf.Radio;

/// <summary>Checks the individual values that the library receives against their <see cref="Ranges"/>, and the lengths of lists.</summary>
internal static class ValueChecks
{
    public static IEnumerable<Problem> Of(Scenario s) =>
    [
        .. Problem.OfRanges(
            (nameof(s.Users), s.Users, Ranges.Users),
            (nameof(s.PilotLength), s.PilotLength, Ranges.PilotLength),
            (nameof(s.RadiusM), s.RadiusM, Ranges.LengthM),
            (nameof(s.SideM), s.SideM, Ranges.LengthM),
            (nameof(s.SpacingM), s.SpacingM, Ranges.LengthM),
            (nameof(s.BorderMarginDb), s.BorderMarginDb, Ranges.MarginDb),
            (nameof(s.MinDistanceM), s.MinDistanceM, Ranges.LengthM),
            (nameof(s.HeightGapM), s.HeightGapM, Ranges.HeightGapM),
            (nameof(s.ApHeightM), s.ApHeightM, Ranges.CommonSiteHeightM),
            (nameof(s.UserHeightM), s.UserHeightM, Ranges.CommonUserHeightM),
            (nameof(s.UserPowerMw), s.UserPowerMw, Ranges.PowerMw),
            (nameof(s.BandwidthMhz), s.BandwidthMhz, Ranges.BandwidthMhz),
            (nameof(s.CoherenceTimeMs), s.CoherenceTimeMs, Ranges.CoherenceTimeMs),
            (nameof(s.CarrierMhz), s.CarrierMhz, Ranges.CarrierMhz),
            (nameof(s.NoiseFigureDb), s.NoiseFigureDb, Ranges.NoiseFigureDb),
            (nameof(s.ShadowingDb), s.ShadowingDb, Ranges.ShadowingDb),
            (nameof(s.StandardShadowingDb), s.StandardShadowingDb, Ranges.ShadowingDb),
            (nameof(s.ShadowingDecorrelationM), s.ShadowingDecorrelationM, Ranges.DecorrelationM),
            (nameof(s.AngularSpreadDeg), s.AngularSpreadDeg, Ranges.AngularSpreadDeg),
            (nameof(s.ElevationSpreadDeg), s.ElevationSpreadDeg, Ranges.AngularSpreadDeg),
            (nameof(s.SpeedKmh), s.SpeedKmh, Ranges.SpeedKmh),
            (nameof(s.UplinkShare), s.UplinkShare, Ranges.Share),
            (nameof(s.IndoorShare), s.IndoorShare, Ranges.Share)),
        .. Problem.OfRanges(s.Parameters.ToCheck),
        .. new Problem($"{s.WallLoss} is not a {nameof(WallLoss)}.").If(!Enum.IsDefined(s.WallLoss)),
        .. new Problem($"{s.Cooperation} is not a {nameof(Cooperation)}.").If(!Enum.IsDefined(s.Cooperation)),
        .. new Problem("Sectors must be 1 or 3.")
            .If((s.GivenSites ?? []).Select(site => site.Sectors ?? 1).Append(s.Sectors).Except(Ranges.Sectors).Any()),
        .. new Problem("GivenUsers must have one place for each user.").If((s.GivenUsers?.Count ?? s.Users) != s.Users),
        .. (s.GivenUsers ?? []).SelectMany(OfPlace),
        .. s.GivenSites is null ? OfDroppedSites(s) : new Problem("GivenSites is empty.").If(s.GivenSites.Count == 0),
    ];

    public static IEnumerable<Problem> Of(Network n) =>
    [
        .. Problem.OfRanges(
            ("The number of Pilots", n.Pilots.Count, Ranges.Users),
            (nameof(n.PilotLength), n.PilotLength, Ranges.PilotLength),
            (nameof(n.UserPowerMw), n.UserPowerMw, Ranges.PowerMw),
            (nameof(n.NoiseDbm), n.NoiseDbm, Ranges.NoiseDbm),
            (nameof(n.CarrierMhz), n.CarrierMhz, Ranges.CarrierMhz),
            (nameof(n.CoherenceTimeMs), n.CoherenceTimeMs, Ranges.CoherenceTimeMs),
            (nameof(n.PrecoderDelayUs), n.PrecoderDelayUs, Ranges.PrecoderDelayUs),
            (nameof(n.AngularSpreadDeg), n.AngularSpreadDeg, Ranges.AngularSpreadDeg),
            (nameof(n.ElevationSpreadDeg), n.ElevationSpreadDeg, Ranges.AngularSpreadDeg)),
        .. new Problem("Pilots must be from 0 to PilotLength − 1.").If(n.Pilots.Any(pilot => (uint)pilot >= n.PilotLength)),
        .. OfUserList(nameof(n.SpeedKmh), n.SpeedKmh, n.Pilots.Count, Ranges.SpeedKmh),
        .. new Problem("Sites is empty.").If(n.Sites.Count == 0),
        .. n.Sites.SelectMany(site => OfSite(site, n.Pilots.Count, n.PilotLength)),
        .. OfObservations(n),
    ];

    /// <summary>Checks the resolved sites, so that a value that no site uses cannot be refused.</summary>
    public static IEnumerable<Problem> Of(SiteList sites) => sites.Groups.Select(group => group.Site).SelectMany(site => Problem.OfRanges(
            ("A site's antennas", site.Antennas, Ranges.SiteAntennas),
            ("A site's rows", site.Rows, Ranges.SiteAntennas),
            ("A site's power", site.PowerMw, Ranges.SitePowerMw),
            ("A site's height", site.PathLoss is null ? null : site.HeightM, Ranges.SiteHeightM),
            ("A site's tilt", site.TiltDeg, Ranges.TiltDeg),
            ("A site's phase error", site.PhaseErrorDeg, Ranges.PhaseErrorDeg),
            ("A site's azimuth", site.AzimuthDeg, Ranges.AngleDeg))
        .Concat(OfPlace(site.Place ?? default)));

    public static IEnumerable<Problem> OfObservations(Network network)
    {
        List<bool> isObserved = [.. network.Sites.Select(site => site.Observation is not null)];
        return new MissingObservation(isObserved.IndexOf(true), isObserved.IndexOf(false)).If(isObserved.Distinct().Count() > 1);
    }

    private static IEnumerable<Problem> OfDroppedSites(Scenario s) => Problem.OfRanges(
            (nameof(s.Antennas), s.Antennas, Ranges.Antennas),
            (nameof(s.CentralAntennas), s.CentralAntennas, Ranges.CentralAntennas),
            (nameof(s.ApAntennas), s.ApAntennas, Ranges.SiteAntennas))
        .Concat(new Problem("ApAntennas must divide the Antennas that CentralAntennas leaves.")
            .If(s.CentralAntennas > s.Antennas || (s.Antennas - s.CentralAntennas) % Math.Max(s.ApAntennas, 1) != 0));

    private static IEnumerable<Problem> OfSite(Site site, int users, int pilotLength) =>
    [
        .. Problem.OfRanges((nameof(site.Cell), site.Cell, Ranges.CellNumber)),
        .. OfUserList(nameof(site.GainDb), site.GainDb, users, Ranges.GainDb),
        .. OfUserList(nameof(site.AngleDeg), site.AngleDeg, users, Ranges.AngleDeg),
        .. OfUserList(nameof(site.ElevationDeg), site.ElevationDeg, users, Ranges.ElevationDeg),
        .. OfUserList(nameof(site.KFactorDb), site.KFactorDb, users, Ranges.KFactorDb),
        .. new Problem("Serves names a user who does not exist.").If(site.Serves?.Any(user => (uint)user >= users) == true),
        .. new Problem("An Observation must be [pilot][antenna].")
            .If(site.Observation is { } rows && (rows.Count != pilotLength || rows.Any(row => row.Count != site.Antennas))),
    ];

    private static IEnumerable<Problem> OfUserList(string name, IReadOnlyList<double>? values, int users, NumberRange range) =>
        (values?.Count ?? users) != users
            ? [new($"{name} must have one value for each user.")]
            : Problem.OfRanges((values ?? []).Select(value => (name, (double?)value, range)));

    private static IEnumerable<Problem> OfPlace(Position place) =>
        Problem.OfRanges(("X", place.X, Ranges.CoordinateM), ("Y", place.Y, Ranges.CoordinateM));
}
