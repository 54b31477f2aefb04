using System.Numerics;

namespace Hcf.Radio;

/// <summary>One array of a <see cref="Network"/>, with its channel to each user.</summary>
/// <param name="Antennas">The number of antennas, N.</param>
/// <param name="PowerMw">The maximum transmit power of the whole array.</param>
/// <param name="GainDb">Each user's mean gain, from path loss and shadowing. It is negative infinity where there is no path.</param>
/// <param name="AngleDeg">Each user's direction, from the array's broadside.</param>
public sealed record Site(int Antennas, double PowerMw, IReadOnlyList<double> GainDb, IReadOnlyList<double> AngleDeg)
{
    /// <summary>Whether this is an array of a cBS, which needs no fronthaul link. A cBS with sectors has several arrays.</summary>
    public bool IsCentral { get; init; }

    /// <summary>The number of the site's cell. Only <see cref="Serves"/> decides which users the site serves.</summary>
    public int Cell { get; init; }

    /// <summary>The index of the site to which this site sends its streams, or null for the hub.</summary>
    public int? Parent { get; init; }

    /// <summary>The rows of a planar array, which must divide its antennas. The antennas are numbered row by row.</summary>
    public int Rows { get; init; } = 1;

    /// <summary>Each user's elevation, which is negative below the horizon. Null means that all elevations are 0.</summary>
    public IReadOnlyList<double>? ElevationDeg { get; init; }

    /// <summary>Each user's Rician K-factor, or negative infinity for an NLOS link. Null means that all links are NLOS.</summary>
    public IReadOnlyList<double>? KFactorDb { get; init; }

    /// <summary>The standard deviation of the unknown phase with which the site sends each downlink block.</summary>
    public double PhaseErrorDeg { get; init; }

    /// <summary>The users that this site serves, or null for all.</summary>
    public IReadOnlyList<int>? Serves { get; init; }

    /// <summary>One block's despread pilot signal relative to the noise, as [pilot][antenna]. All sites have one, or none.</summary>
    /// <remarks>The signal includes the LOS components, each with the phase 0.</remarks>
    public IReadOnlyList<IReadOnlyList<Complex>>? Observation { get; init; }
}
