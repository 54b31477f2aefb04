namespace Hcf.Numerics;

/// <summary>A computation did not reach the requested accuracy, or gave a value that is not finite.</summary>
/// <param name="message">The computation that failed, and the accuracy that it reached.</param>
public sealed class SolverException(string message) : Exception(message);
