using System.Globalization;

namespace Hcf.Results;

/// <summary>How figures are rounded for people. Files for programs hold every digit.</summary>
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

    /// <summary>The same without zeros at the end of the decimals.</summary>
    public static string Short(double value) => Three(value).Split('e') switch
    {
        [string digits, .. string[] exponent] when digits.Contains('.', StringComparison.Ordinal) =>
            string.Join('e', [digits.TrimEnd('0').TrimEnd('.'), .. exponent]),
        _ => Three(value),
    };

    /// <summary>With its sign.</summary>
    public static string Signed(double value) => value > 0 ? "+" + Three(value) : Three(value);

    /// <summary>A percentage that is 0% only if it is none at all.</summary>
    public static string Share(double share) => share is > 0 and < 0.001 ? "<0.1%" : Percent(share);

    /// <summary>A share that is saved, or in words how much more is needed.</summary>
    public static string Saving(double? share) => share switch
    {
        <= -1 => $"none: {Short(1 - share.Value)} times as much",
        <= -0.0005 => $"none: {Percent(-share)} more",
        _ => Percent(share),
    };

    /// <summary>Empty for a share that does not apply.</summary>
    public static string Percent(double? share) => share?.ToString("0.#%;-0.#%;0%", CultureInfo.InvariantCulture) ?? "";
}
