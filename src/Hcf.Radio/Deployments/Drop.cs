using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>One epoch's network as the kernels read it: [site, user] tables with a lane for each user, refilled for each epoch.</summary>
internal sealed class Drop(NetworkShape shape)
{
    private readonly int[][] _served = new int[shape.Sites.Length][], _servedChunks = new int[shape.Sites.Length][];
    private readonly int[] _allChunks = [.. Enumerable.Range(0, shape.Chunks)];
    private readonly Attachment _attachment = new(shape);

    public NetworkShape Shape => shape;

    public IDrop View => field ??= new DropView(this);

    /// <summary>The arguments and answers of own rules, so that each is computed once for a drop.</summary>
    public Dictionary<string, RuleArray> RuleArrays { get; } = [];

    public long Seed { get; set; }

    public long Epoch { get; set; }

    /// <summary>Increases each time that the drop is refilled.</summary>
    public long Version { get; private set; }

    /// <summary>β: the mean gain divided by the noise power, in 1/W. Padding lanes have the gain 0.</summary>
    public LaneTable Gain { get; } = shape.NewSiteMatrix();

    /// <summary>cos φ, where φ is the azimuth from the site's broadside to the user.</summary>
    public LaneTable Cosine { get; } = shape.NewSiteMatrix();

    public LaneTable Sine { get; } = shape.NewSiteMatrix();

    /// <summary>cos α and sin α of the elevation α. Null if all elevations are 0.</summary>
    public (LaneTable Cosine, LaneTable Sine)? Elevation { get; } =
        shape.Channel.ElevationSpreadDeg is null ? null : (shape.NewSiteMatrix(), shape.NewSiteMatrix());

    /// <summary>The Rician K-factor κ: the LOS power divided by the scattered power. Null under Rayleigh fading.</summary>
    public LaneTable? KFactor { get; } = shape.Channel.IsRician ? shape.NewSiteMatrix() : null;

    /// <summary>Whether the drop has one block with a given pilot observation, in which every LOS component has the phase 0.</summary>
    public bool IsObserved { get; set; }

    /// <summary>Each site's given pilot signal ψ as [pilot][antenna]. Null where the pilot signals are drawn.</summary>
    public Complex[][]? Observations { get; set; }

    /// <summary>[site, user]: 1 where the site serves the user, else 0.</summary>
    public LaneTable Serves { get; } = shape.NewSiteMatrix();

    /// <summary>[site]: whether a failed fronthaul link cuts the site off. It then has no path to any user, and serves nobody.</summary>
    public bool[] IsCutOff { get; } = new bool[shape.Sites.Length];

    public int[] Pilots { get; } = new int[shape.Users];

    /// <summary>[user]: the cell that the user is attached to.</summary>
    public int[] UserCells => _attachment.Cells;

    /// <summary>The sites' positions. Like <see cref="UserPlaces"/>, they are known only for a drawn network.</summary>
    public Position[] SitePlaces { get; } = new Position[shape.Sites.Length];

    public Position[] UserPlaces { get; } = new Position[shape.Users];

    public void SetGain(int site, int user, double gainDb, double kFactorDb)
    {
        Gain[site, user] = Math.Pow(10, (gainDb - shape.NoiseDbw) / 10);
        KFactor?[site, user] = Math.Pow(10, kFactorDb / 10);
    }

    /// <summary>Sets the azimuth and the elevation. A NaN leaves that angle unchanged.</summary>
    public void SetDirection(int site, int user, double angleDeg, double elevationDeg)
    {
        if (!double.IsNaN(angleDeg))
        {
            (Sine[site, user], Cosine[site, user]) = double.SinCosPi(angleDeg / 180);
        }

        if (Elevation is var (cosine, sine) && !double.IsNaN(elevationDeg))
        {
            (sine[site, user], cosine[site, user]) = double.SinCosPi(elevationDeg / 180);
        }
    }

    /// <summary>β/(1+κ): the gain of the scattered component.</summary>
    [MethodImpl(Lanes.Inline)]
    public Lanes Scattered(int site, int chunk) => KFactor is null ? Gain[site][chunk] : Gain[site][chunk] / (1.0 + KFactor[site][chunk]);

    public Direction DirectionOf(int site, int chunk) => new(
        new(Cosine[site][chunk], Sine[site][chunk]),
        Elevation is var (cosine, sine) ? new(cosine[site][chunk], sine[site][chunk]) : new(1.0, default));

    /// <summary>Gives the users their cells, pilots and clusters, and lists each site's users. Call it after the gains are set.</summary>
    /// <remarks>A list of users is never modified, so a caller may keep it after the drop is refilled.</remarks>
    public void Associate()
    {
        Deployment deployment = shape.Deployment;
        RuleArrays.Clear();
        ClearCutOff(Gain);
        _attachment.Attach(Gain);
        deployment.PilotRule.Assign(this, Pilots);
        if (Pilots.AsSpan().IndexOfAnyExceptInRange(0, shape.PilotLength - 1) is >= 0 and int wrong)
        {
            throw new InvalidOperationException(
                $"{deployment.PilotRule} gave user {wrong} the pilot {Pilots[wrong]}, but the pilots are 0 to {shape.PilotLength - 1}.");
        }

        Serves.Clear();
        deployment.ClusterRule.Choose(this, Serves);
        _attachment.Restrict(Gain, Serves);
        ClearCutOff(Serves);
        Version++;
        for (int s = 0; s < _served.Length; s++)
        {
            (_served[s], _servedChunks[s]) = Serves[s].Sum() == shape.Users ? (shape.Everyone, _allChunks) : List(s);
        }

        (int[], int[]) List(int site) => (
            Array.FindAll(shape.Everyone, user => Serves[site, user] > 0),
            Array.FindAll(_allChunks, chunk => Serves[site][chunk].Sum() > 0));
    }

    public int ServedUsers(int site) => _served[site].Length;

    /// <summary>The users that the site serves, in ascending order.</summary>
    public int[] ServedBy(int site) => _served[site];

    /// <summary>The chunks that contain a user whom the site serves.</summary>
    public int[] ServedChunks(int site) => _servedChunks[site];

    /// <summary>p Σ_j β_j + 1: the power at one antenna, relative to the noise, while all users transmit at full power.</summary>
    public double ReceivedPower(int site) => shape.UserPowerW * Gain[site].Sum() + 1;

    /// <summary>p Σ_j η_j β_j + 1.</summary>
    public double ReceivedPower(int site, LaneSpan eta) => shape.UserPowerW * Gain[site].Dot(eta) + 1;

    /// <summary>The direction of a site's broadside in this drop, clockwise from north. Null means east.</summary>
    public double? AzimuthDeg(int site) =>
        shape.Sites[site].FacesAtRandom ? 360 * Stream(Purpose.Azimuth, shape.Sites[site].MastKey).Uniform() : shape.Sites[site].AzimuthDeg;

    public RandomStream Stream(int purpose, int owner, int block = 0) => new(Seed, Epoch, purpose, owner, block);

    private void ClearCutOff(LaneTable table)
    {
        for (int s = 0; s < IsCutOff.Length; s++)
        {
            if (IsCutOff[s])
            {
                table[s].Scalars.Clear();
            }
        }
    }
}
