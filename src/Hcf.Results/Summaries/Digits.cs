using System.Globalization;

namespace Hcf.Results;

/// <summary>Rounds numbers for display. Files for programs keep every digit.</summary>
internal static class Digits
{
    /// <summary>Three significant digits, with an exponent below 0.001.</summary>
    public static string Three(double value)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return value == 0 ? "0" : value.ToString(CultureInfo.InvariantCulture);
        }

        string scientific = value.ToString("0.00e0", CultureInfo.InvariantCulture);
        int exponent = int.Parse(scientific.AsSpan(scientific.IndexOf('e', StringComparison.Ordinal) + 1), CultureInfo.InvariantCulture);
        return exponent < -3 ? scientific : value.ToString($"F{Math.Max(0, 2 - exponent)}", CultureInfo.InvariantCulture);
    }

    /// <summary>Three significant digits, without trailing zeros after the decimal point.</summary>
    public static string Short(double value) => Three(value).Split('e') switch
    {
        [string digits, .. string[] exponent] when digits.Contains('.', StringComparison.Ordinal) =>
            string.Join('e', [digits.TrimEnd('0').TrimEnd('.'), .. exponent]),
        _ => Three(value),
    };

    /// <summary>Three significant digits, with a plus sign for a positive value.</summary>
    public static string Signed(double value) => value > 0 ? "+" + Three(value) : Three(value);

    /// <summary>A percentage that reads "0%" only if the share is exactly 0.</summary>
    public static string Share(double share) => share is > 0 and < 0.001 ? "<0.1%" : Percent(share);

    /// <summary>A saving as a percentage. A negative saving is described in words.</summary>
    public static string Saving(double? share) => share switch
    {
        <= -1 => $"none: {Short(1 - share.Value)} times as much",
        <= -0.0005 => $"none: {Percent(-share)} more",
        _ => Percent(share),
    };

    public static string Percent(double? share) => share?.ToString("0.#%;-0.#%;0%", CultureInfo.InvariantCulture) ?? "";
}
