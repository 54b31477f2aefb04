using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>A deployment as one worker's kernels read it: the sizes of all tables, and the arena that holds them.</summary>
internal sealed class NetworkShape
{
    private readonly Dictionary<Aperture, PlanarScattering> _planar = [];

    public NetworkShape(Deployment deployment, Arena arena)
    {
        Deployment = deployment;
        Arena = arena;
        Sites = [.. deployment.Sites];
        Antennas = deployment.Sites.Antennas;
        LargestArray = Sites.Max(site => site.Antennas);
        Users = deployment.Users.Count;
        Chunks = Lanes.Covering(Users);
        Everyone = [.. Enumerable.Range(0, Users)];
        PilotLength = deployment.AirInterface.PilotLength;
        UserPowerW = deployment.Users.PowerMw / 1e3;
        NoiseDbw = deployment.AirInterface.NoiseDbm - 30;
        UplinkPrelog = deployment.AirInterface.UplinkPrelog;
        DownlinkPrelog = deployment.AirInterface.DownlinkPrelog;
        UsersMove = deployment.UsersMove;
        HasPhaseErrors = deployment.HasPhaseErrors;
        Drifts = deployment.Drifts;
        int longestRow = Sites.Max(site => Channel.ApertureOf(site.Antennas, site.Rows) is null ? site.Antennas : 1);
        Scattering = new(arena, longestRow, Channel.SpreadDeg);
    }

    public Deployment Deployment { get; }

    public Arena Arena { get; }

    /// <summary>Runs the code of the deployment's own rules. Null where no code may run.</summary>
    public IRuleHost? RuleHost { get; init; }

    public ChannelKind Channel => Deployment.Channel;

    public DeployedSite[] Sites { get; }

    public int Antennas { get; }

    public int LargestArray { get; }

    public int Users { get; }

    /// <summary>The indices of all users.</summary>
    public int[] Everyone { get; }

    /// <summary>The number of vectors that hold all users, with one user in each lane.</summary>
    public int Chunks { get; }

    public int PaddedUsers => Chunks * Lanes.Count;

    /// <summary>The correlation model of the sites for which <see cref="PlanarOf"/> is null.</summary>
    public LocalScattering Scattering { get; }

    public int PilotLength { get; }

    public double UserPowerW { get; }

    /// <summary>The noise power in dBW. Subtracting it from a gain in dB gives β in dB.</summary>
    public double NoiseDbw { get; }

    public double UplinkPrelog { get; }

    public double DownlinkPrelog { get; }

    public bool UsersMove { get; }

    /// <inheritdoc cref="Deployment.HasPhaseErrors"/>
    public bool HasPhaseErrors { get; }

    public bool Drifts { get; }

    /// <summary>c = p τ_p, in watts times symbols.</summary>
    public double PilotEnergy => UserPowerW * PilotLength;

    /// <summary>The site's correlation model, or null if its correlation does not depend on the elevation.</summary>
    public PlanarScattering? PlanarOf(int site) => Channel.ApertureOf(Sites[site].Antennas, Sites[site].Rows) is not { } array ? null
        : _planar.GetValueOrDefault(array) ?? (_planar[array] = PlanarScattering.Of(Arena, array));

    /// <summary>Makes a [user, user] table that is padded in both directions.</summary>
    public LaneTable NewUserMatrix() => new(Arena, PaddedUsers, Users);

    /// <summary>Makes a [site, user] table.</summary>
    public LaneTable NewSiteMatrix() => new(Arena, Sites.Length, Users);
}
