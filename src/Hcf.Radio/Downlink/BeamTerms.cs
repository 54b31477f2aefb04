using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// A downlink in which each site splits its own power. With ν = √η,
/// ξ_k = (Σ_s A_ks ν_ks)² / (X_k + Σ_j Σ_s C²_kjs η_js + 1), where X_k is the pilot contamination, made of the B_kjs.
/// </summary>
/// <remarks>Lanes hold j, the user for whom a signal is meant. The fronthaul's effects are folded into A, B and C².</remarks>
internal sealed class BeamTerms(NetworkShape shape)
{
    private readonly LaneTable _interference = new(shape.Sites.Length * shape.PaddedUsers, shape.Users);
    private readonly List<LaneTable> _contamination = [];
    private readonly List<int[]> _victims = [];

    public NetworkShape Shape => shape;

    /// <summary>A, as [site, user]; 0 where the site does not serve the user or never sends.</summary>
    public LaneTable Gain { get; } = shape.NewSiteMatrix();

    /// <summary>The most terms of contamination that one user's signal has.</summary>
    public int Partners { get; private set; }

    /// <summary>Every site's <see cref="Interference"/>, end to end.</summary>
    public LaneSpan AllInterference => _interference.All;

    /// <summary>C² at one site: row k, lane j.</summary>
    [MethodImpl(Lanes.Inline)]
    public LaneSpan Interference(int site) => _interference.Band(site * shape.PaddedUsers, shape.PaddedUsers);

    /// <summary>B as [site, j], towards the user k = <see cref="Victims"/>[j].</summary>
    public LaneTable Contamination(int partner) => _contamination[partner];

    /// <summary>For each user j, one of those on its pilot, or −1 when there are no more.</summary>
    public int[] Victims(int partner) => _victims[partner];

    /// <summary>Makes room for that many, which the caller then fills.</summary>
    public void SetPartners(int partners)
    {
        for (Partners = partners; _victims.Count < partners;)
        {
            _victims.Add(new int[shape.Users]);
            _contamination.Add(shape.NewSiteMatrix());
        }
    }
}
