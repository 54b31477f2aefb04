using System.Globalization;
using Hcf.Studies;

namespace Hcf.Cli.Arguments;

/// <summary>Reads an option's whole number, with a message that gives its range.</summary>
internal static class WholeNumber
{
    public static int Parse(string option, string text, int least, int most) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
            ? value
            : throw new BadInputException(
                $"{option} must be a whole number from {least} to {most}, not {Wording.Printable(Wording.Quote(text))}.");
}
