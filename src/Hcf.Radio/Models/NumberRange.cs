using System.Globalization;

namespace Hcf.Radio;

/// <summary>The numbers that a study or an input file may give for a value. Both ends are included.</summary>
internal sealed record NumberRange(double Min, double Max, bool IsWhole = false)
{
    public static NumberRange NotNegative { get; } = new(0, double.PositiveInfinity);

    /// <summary>The wider range that the library accepts, where typing errors are rare. By default, it limits only the sign.</summary>
    public (double Min, double Max) InLibrary { get; init; } =
        (Min > 0 ? double.Epsilon : Min == 0 ? 0 : double.MinValue, double.MaxValue);

    /// <summary>Makes the library accept only this range, for a value that has no meaning outside it.</summary>
    public NumberRange Strict() => this with { InLibrary = (Min, Max) };

    /// <summary>Makes the library also accept negative values.</summary>
    public NumberRange Signed() => this with { InLibrary = (double.MinValue, InLibrary.Max) };

    /// <summary>Makes the library also accept infinity.</summary>
    public NumberRange Unbounded() => this with { InLibrary = (InLibrary.Min, double.PositiveInfinity) };

    public static NumberRange Whole(int least, int most) => new(least, most, IsWhole: true);

    /// <summary>Formats a number. The text is the same in every culture, and parses back to the same value.</summary>
    public static string Format(double number) => double.IsInfinity(number)
        ? (number > 0 ? "inf" : "-inf")
        : (number == 0 ? 0 : number).ToString("R", CultureInfo.InvariantCulture).ToLowerInvariant()
            .Replace("e-0", "e-", StringComparison.Ordinal);

    /// <summary>Whether a value lies in the range. NaN never does.</summary>
    public bool Contains(double value) => value >= Min && value <= Max && (!IsWhole || double.IsInteger(value));

    public override string ToString() => $"a {(IsWhole ? "whole " : "")}number from {Format(Min)} to {Format(Max)}";
}
