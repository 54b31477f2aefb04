namespace Hcf.Studies;

/// <summary>Where a piece of input came from.</summary>
/// <param name="Source">The path as the user gave it, or a few words for input that is not a file.</param>
/// <param name="Line">The line number from 1, or 0 for the whole source.</param>
internal readonly record struct Origin(string Source, int Line = 0)
{
    public static Origin CommandLine { get; } = new("command line");

    public BadInputException Fault(string cause, Exception? inner = null) => new(Message(cause), inner);

    /// <summary>Prefixes the text with this origin. Control characters are escaped, so the message is one line and safe to print.</summary>
    public string Message(string text) => Wording.Printable($"{this}: {text}");

    public override string ToString() => Line > 0 ? $"{Source}:{Line}" : Source;
}
