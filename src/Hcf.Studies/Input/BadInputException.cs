namespace Hcf.Studies;

/// <summary>The input is invalid. The user sees only the message, so it gives the place, the cause and the remedy.</summary>
internal sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
