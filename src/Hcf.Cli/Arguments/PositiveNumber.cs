using System.Globalization;
using Hcf.Studies;

namespace Hcf.Cli.Arguments;

/// <summary>Reads an option's number above 0, with a message that gives its range.</summary>
internal static class PositiveNumber
{
    public static double Parse(string option, string text, double below = double.PositiveInfinity) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value > 0 && value < below
            ? value
            : throw new BadInputException(
                $"{option} must be a positive number{(double.IsFinite(below) ? $" below {ValueText.Plain(below)}" : "")}, "
                + $"not {Wording.Quote(text)}."
                + (text.Contains(',', StringComparison.Ordinal) ? " Use a decimal point, not a comma." : ""));
}
