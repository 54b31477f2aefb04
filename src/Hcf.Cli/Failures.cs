using Hcf.Studies;

namespace Hcf.Cli;

internal static class Failures
{
    /// <summary>The cause of an exception in words for the user. Only an internal error comes with its stack.</summary>
    public static string Explain(Exception failure) => failure switch
    {
        BadInputException or IOException or UnauthorizedAccessException => Wording.Printable(failure.Message),
        OutOfMemoryException => $"hcf needs more memory than there is: the limit here is {Wording.Bytes(Limits.AvailableBytes)}.",
        _ => $"hcf failed because of an internal error. Please report this:{Environment.NewLine}{failure}",
    };
}
