namespace Hcf.Numerics;

/// <summary>A computation did not reach the accuracy that was asked of it, or gave a value that is not finite.</summary>
/// <param name="message">Which computation, and how far it came.</param>
public sealed class SolverException(string message) : Exception(message);
