using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Warnings about the angles in a network file or a links file.</summary>
internal static class AngleWarnings
{
    public static IEnumerable<string> Of(Network network)
    {
        var channel = ChannelKind.Of(network);
        bool isFlat = channel is { SpreadDeg: not null, ElevationSpreadDeg: null } && network.Sites.Any(site => site.Rows > 1);
        return
        [
            .. channel is { SpreadDeg: null, IsRician: false } ? [] : Radians(network.Sites.SelectMany(site => site.AngleDeg)),
            .. isFlat ? [$"an array has several rows, but no elevation_deg is given. {FlatRows}"] : Array.Empty<string>(),
        ];
    }

    public static string FlatRows => "All its rows then have the same channel.";

    /// <summary>Warns if the angles look like radians. A few can be small by chance, so six fractional values are needed.</summary>
    public static IEnumerable<string> Radians(IEnumerable<double> angles) =>
        angles.All(angle => Math.Abs(angle) <= Math.Tau) && angles.Distinct().Where(angle => !double.IsInteger(angle)).Skip(5).Any()
            ? ["every angle_deg lies within ±2π, so they look like radians. They are read as degrees."]
            : [];
}
