namespace Hcf.Radio;

/// <summary>One drop of users and sites, as a rule sees it. Users, sites and pilots are numbered from 0.</summary>
/// <remarks>A drop is valid only during the call that receives it.</remarks>
public interface IDrop
{
    /// <summary>The number of users.</summary>
    int Users { get; }

    /// <summary>The number of sites.</summary>
    int Sites { get; }

    /// <summary>The pilot symbols of one block, τ_p, and so the number of pilots.</summary>
    int PilotLength { get; }

    /// <summary>The symbols of one block, τ_c.</summary>
    int CoherenceBlock { get; }

    /// <summary>The number of the drop.</summary>
    long Epoch { get; }

    /// <summary>The maximum transmit power of a user.</summary>
    double UserPowerMw { get; }

    /// <summary>The noise power at each antenna and user.</summary>
    double NoiseDbm { get; }

    /// <summary>Makes a generator whose numbers depend only on the seed, the epoch and the rule's name.</summary>
    Random NewRandom();

    /// <summary>β: the mean gain divided by the noise power in watts. It is 0 if there is no path.</summary>
    double Gain(int user, int site);

    /// <summary>The mean gain, as in a network file. It is negative infinity if there is no path.</summary>
    double GainDb(int user, int site);

    /// <summary>The azimuth of the user, from the broadside of the site's array.</summary>
    double AngleDeg(int user, int site);

    /// <summary>The elevation of the user, as the site sees it. It is 0 if the channel model has no elevation.</summary>
    double ElevationDeg(int user, int site);

    /// <summary>The user's position, in metres from the centre of the area.</summary>
    Position UserPlace(int user);

    /// <summary>The site's position, in metres from the centre of the area.</summary>
    Position SitePlace(int site);

    /// <summary>The number of the site's antennas.</summary>
    int Antennas(int site);

    /// <summary>The maximum transmit power of the site's whole array.</summary>
    double SitePowerMw(int site);

    /// <summary>Whether the site is an array of a cBS.</summary>
    bool IsCentral(int site);

    /// <summary>The site's cell, from 0.</summary>
    int SiteCell(int site) => 0;

    /// <summary>The cell that the user is attached to, which is that of its strongest site.</summary>
    int UserCell(int user) => 0;

    /// <summary>The user's speed.</summary>
    double SpeedKmh(int user) => 0;

    /// <summary>The standard deviation of the site's phase error.</summary>
    double PhaseErrorDeg(int site) => 0;

    /// <summary>The user's pilot. A pilot rule cannot read it.</summary>
    int Pilot(int user);

    /// <summary>Whether the site serves the user. A pilot rule and a cluster rule cannot read it.</summary>
    bool Serves(int user, int site);
}
