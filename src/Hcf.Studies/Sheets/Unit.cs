using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>A unit that a heading or a cell may name.</summary>
/// <param name="Spellings">A regular expression for the unit's names, in lower case.</param>
/// <param name="ToBaseUnit">Converts a value to the base unit: metres, degrees, dB or milliwatts.</param>
internal sealed record Unit(string Name, string Spellings, Func<double, double> ToBaseUnit)
{
    public static Unit[] Lengths { get; } =
        [new("m", "m|met(?:re|er)s?", value => value), new("km", "km|kilomet(?:re|er)s?", value => 1e3 * value)];

    public static Unit[] Angles { get; } = [new("degrees", "°[nesw]?|dd|deg|degrees?(?:north|east)?|wgs84", value => value)];

    public static Unit[] Decibels { get; } = [new("dB", "db", value => value)];

    public static Unit[] Rates { get; } =
    [
        new("Gb/s", "gbps|gb/?s|gbit(?:/?s)?|gbitps", value => value),
        new("Mb/s", "mbps|mb/?s|mbit(?:/?s)?|mbitps", value => value / 1e3),
    ];

    public static Unit[] Speeds { get; } = [new("km/h", "km/?h|kph|kmph", value => value)];

    public static Unit[] Powers { get; } =
    [
        new("mW", "mw|milliwatts?", value => value),
        new("W", "w|watts?", value => 1e3 * value),
        new("dBm", "dbm", value => Math.Pow(10, value / 10)),
        new("dBW", "dbw", value => Math.Pow(10, 3 + (value / 10))),
    ];

    public static Unit? Find(string text, Unit[] units) => Array.Find(
        units, unit => Regex.IsMatch(text.ToLowerInvariant(), $"^(?:{unit.Spellings})$"));
}
