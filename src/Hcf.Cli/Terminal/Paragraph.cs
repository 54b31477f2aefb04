using Hcf.Studies;

namespace Hcf.Cli.Terminal;

/// <summary>Wraps text between words, so that a terminal of 80 columns does not break a line inside a word.</summary>
internal static class Paragraph
{
    public const int Width = 80;

    /// <param name="label">The start of the first line. The other lines are indented by its length, and by at least two spaces.</param>
    public static void Write(TextWriter output, string label, string text)
    {
        foreach (string line in Wording.Wrap(Wording.Printable(text), Width, label, new string(' ', Math.Max(2, label.Length))))
        {
            output.WriteLine(line);
        }
    }

    /// <summary>Prints warnings for commands that have no log. If standard error is redirected, each warning is one line.</summary>
    public static void Warn(IEnumerable<string> warnings)
    {
        const string Label = "Warning: ";
        foreach (string warning in warnings)
        {
            if (Console.IsErrorRedirected)
            {
                Console.Error.WriteLine(Label + Wording.Printable(warning));
            }
            else
            {
                Write(Console.Error, Label, warning);
            }
        }
    }
}
