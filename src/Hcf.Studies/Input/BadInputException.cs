namespace Hcf.Studies;

/// <summary>Something the user gave cannot be used. The message names the place, the cause and the way out, and is all they see.</summary>
internal sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
