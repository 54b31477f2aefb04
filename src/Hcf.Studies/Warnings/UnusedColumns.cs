using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The columns of a study's files that are read, but change no result of any case.</summary>
internal static class UnusedColumns
{
    private static readonly (string Name, Func<Place, bool> IsGiven, NoEffectReason WhyNoEffect)[] OfPlaces =
    [
        ("height_m", place => place.HeightM is not null, ChannelApplicability.UnlessHeights),
        ("azimuth_deg", place => place.AzimuthDeg is not null, ChannelApplicability.UnlessOrientationIsUsed),
        ("tilt_deg", place => place.TiltDeg is not (null or 0), ChannelApplicability.UnlessOrientationIsUsed),
        ("pattern", place => place.Pattern == AntennaPattern.Sector, UnlessPatternsAreUsed),
        ("rows", place => place.Rows > 1, ChannelApplicability.UnlessAngularChannel),
    ];

    private static readonly (string Name, Func<GivenLinks, bool> IsGiven)[] OfLinks =
        [("angle_deg", links => links.HasAngles), ("elevation_deg", links => links.HasElevations)];

    public static IEnumerable<string> Of(Study study)
    {
        foreach (PlacesFile file in study.PlacesFiles)
        {
            Case[] cases =
                [.. study.Cases.Where(c =>
                    c.Places?.UsersFile == file || (c.Places?.SitesFile == file && c.Scenario.GivenSites is not null))];
            foreach ((string name, _, NoEffectReason whyNoEffect) in OfPlaces.Where(column => file.Places.Any(column.IsGiven)))
            {
                if (Warning(name, cases, whyNoEffect) is { } text)
                {
                    yield return file.Origin.Message(text);
                }
            }
        }

        foreach (IGrouping<LinksFile, Case> file in study.Cases.Where(c => c.LinkTable is not null).GroupBy(c => c.LinkTable!.File))
        {
            foreach ((string name, _) in OfLinks.Where(column => column.IsGiven(file.First().Scenario.Links!)))
            {
                if (Warning(name, [.. file], ChannelApplicability.UnlessDirections) is { } text)
                {
                    yield return file.Key.Origin.Message(text);
                }
            }
        }
    }

    private static string? UnlessPatternsAreUsed(Case c) =>
        c.Scenario.Links is null ? null : "on the gains of a links file, which must already include the antennas' gain";

    private static string? Warning(string column, Case[] cases, NoEffectReason whyNoEffect) =>
        cases.Length > 0 && Array.TrueForAll(cases, c => whyNoEffect(c) is not null)
            ? $"{column} is read, but has no effect {whyNoEffect(cases[0])}." : null;
}
