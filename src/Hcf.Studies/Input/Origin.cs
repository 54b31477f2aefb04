namespace Hcf.Studies;

/// <summary>Where a piece of input came from.</summary>
/// <param name="Source">A file as the user named it, or a few words for input that is not a file.</param>
/// <param name="Line">From 1, or 0 for the source as a whole.</param>
internal readonly record struct Origin(string Source, int Line = 0)
{
    public static Origin CommandLine { get; } = new("command line");

    /// <summary>The error to throw.</summary>
    public BadInputException Fault(string cause, Exception? inner = null) => new(Says(cause), inner);

    /// <summary>A message about this place. Whatever it quotes, it stays one line that cannot steer a terminal.</summary>
    public string Says(string text) => Wording.Printable($"{this}: {text}");

    public override string ToString() => Line > 0 ? $"{Source}:{Line}" : Source;
}
