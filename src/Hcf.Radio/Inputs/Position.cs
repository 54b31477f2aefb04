namespace Hcf.Radio;

/// <summary>A position on the ground, in metres.</summary>
/// <param name="X">The coordinate towards the east. An array without an azimuth faces east.</param>
/// <param name="Y">The coordinate towards the north.</param>
public readonly record struct Position(double X, double Y);
