namespace Hcf.Studies;

/// <summary>Where a piece of input came from.</summary>
/// <param name="Source">A file as the user named it, or a few words for input that is not a file.</param>
/// <param name="Line">From 1, or 0 for the source as a whole.</param>
internal readonly record struct Origin(string Source, int Line = 0)
{
    public static Origin CommandLine { get; } = new("command line");

    /// <summary>The error to throw. Whatever the cause quotes, it stays one line that cannot steer a terminal.</summary>
    public BadInputException Fault(string cause, Exception? inner = null) => new(Wording.Printable($"{this}: {cause}"), inner);

    public override string ToString() => Line > 0 ? $"{Source}:{Line}" : Source;
}
