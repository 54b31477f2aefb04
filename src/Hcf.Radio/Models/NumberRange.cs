using System.Globalization;

namespace Hcf.Radio;

/// <summary>The numbers that a study or an input file may give for a value. Both ends are included.</summary>
internal sealed record NumberRange(double Least, double Most, bool IsWhole = false)
{
    public static NumberRange NotNegative { get; } = new(0, double.PositiveInfinity);

    /// <summary>
    /// The wider range that the library accepts, since a program makes no typing errors. By default, only the sign is restricted.
    /// </summary>
    public (double Least, double Most) InLibrary { get; init; } =
        (Least > 0 ? double.Epsilon : Least == 0 ? 0 : double.MinValue, double.MaxValue);

    /// <summary>This range for a value that has no meaning outside it, so that the library accepts no more.</summary>
    public NumberRange Strict() => this with { InLibrary = (Least, Most) };

    /// <summary>This range for a value that the library also accepts below zero.</summary>
    public NumberRange Signed() => this with { InLibrary = (double.MinValue, InLibrary.Most) };

    /// <summary>This range for a value that the library also accepts as infinite.</summary>
    public NumberRange Unbounded() => this with { InLibrary = (InLibrary.Least, double.PositiveInfinity) };

    public static NumberRange Whole(int least, int most) => new(least, most, IsWhole: true);

    /// <summary>The one spelling of a number. It is the same in every culture, and reads back exactly.</summary>
    public static string Spell(double number) => double.IsInfinity(number)
        ? (number > 0 ? "inf" : "-inf")
        : (number == 0 ? 0 : number).ToString("R", CultureInfo.InvariantCulture).ToLowerInvariant()
            .Replace("e-0", "e-", StringComparison.Ordinal);

    /// <summary>Whether a value lies in the range. NaN never does.</summary>
    public bool Holds(double value) => value >= Least && value <= Most && (!IsWhole || double.IsInteger(value));

    public override string ToString() => $"a {(IsWhole ? "whole " : "")}number from {Spell(Least)} to {Spell(Most)}";
}
