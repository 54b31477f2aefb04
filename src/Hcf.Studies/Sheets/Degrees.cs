using System.Text.RegularExpressions;

namespace Hcf.Studies;

/// <summary>Reads a latitude or a longitude: 48.137, 48,137°, 48.137 N or 48°08'13.2"N.</summary>
internal static partial class Degrees
{
    /// <summary>Returns the angle in degrees, or NaN if the cell is not a valid angle.</summary>
    /// <param name="hemispheres">The letters of the positive and the negative hemisphere: "NS" or "EW".</param>
    public static double Parse(string cell, string hemispheres)
    {
        // An angle has no thousands separator, so a comma is always a decimal mark.
        Match match = Angle().Match(SpreadsheetNumbers.Normalise(cell).Replace(',', '.').ToUpperInvariant());
        double Part(string name) => match.Groups[name].Success ? SpreadsheetNumbers.Plain(match.Groups[name].Value) : 0;
        double whole = Part("degrees");
        double minutes = Part("minutes");
        double seconds = Part("seconds");
        string side = match.Groups["before"].Value + match.Groups["after"].Value;
        string sign = match.Groups["sign"].Value;
        bool isValid = match.Success && minutes < 60 && seconds < 60
            && (minutes + seconds == 0 || double.IsInteger(whole)) && (seconds == 0 || double.IsInteger(minutes))
            && (side.Length == 0 || (side.Length == 1 && hemispheres.Contains(side, StringComparison.Ordinal) && sign != "-"));
        return !isValid ? double.NaN
            : (sign == "-" || side == hemispheres[1..] ? -1 : 1) * (whole + (minutes / 60) + (seconds / 3600)) + 0.0;
    }

    [GeneratedRegex("""
        ^(?<before>[NESW])?[ ]?(?<sign>[+-])?(?<degrees>[0-9.]+(?:E[+-]?[0-9]+)?)
        (?:(?:[ ]?°[ ]?|[ :])(?<minutes>[0-9.]+)(?:(?:'[ ]?|[ :])(?<seconds>[0-9.]+)(?:"|'')?|')?|[ ]?(?:°|DEG(?:REES)?))?
        [ ]?(?<after>[NESW])?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Angle();
}
