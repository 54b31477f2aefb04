using Hcf.Studies;

namespace Hcf.Cli.Terminal;

/// <summary>Text for people, broken between words so that the narrowest usual terminal need not break it within one.</summary>
internal static class Paragraph
{
    public const int Width = 80;

    /// <param name="label">Starts the first line. The others are indented as far, and by two at least.</param>
    public static void Write(TextWriter output, string label, string text)
    {
        foreach (string line in Wording.Wrap(Wording.Printable(text), Width, label, new string(' ', Math.Max(2, label.Length))))
        {
            output.WriteLine(line);
        }
    }

    /// <summary>For the commands that have no log. A program that reads standard error gets each warning on one line.</summary>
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
