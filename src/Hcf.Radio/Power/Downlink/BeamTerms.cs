using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// A downlink in which each site splits its own power. With ν = √η,
/// ξ_k = (Σ_s A_ks ν_ks)² / (X_k + Σ_j Σ_s C²_kjs η_js + 1), where X_k is the pilot contamination, made of the B_kjs.
/// </summary>
/// <remarks>
/// Each lane holds a user j for whom a signal is meant, and s runs over the slots of j's serving sites. A, B and C² include the effects of
/// the fronthaul. A victim is a user k that receives a contamination term from j's signal.
/// </remarks>
internal sealed class BeamTerms
{
    private readonly List<SlotTable> _contamination = [];
    private readonly List<int[]> _victims = [];

    /// <summary>Each chunk's first row of <see cref="_interference"/>, whose size hardly changes from drop to drop.</summary>
    private readonly int[] _firstRows;
    private LaneTable _interference;
    private Drop? _drop;

    public BeamTerms(NetworkShape shape)
    {
        Shape = shape;
        Serving = new(shape);
        _firstRows = new int[shape.Chunks];
        _interference = new(shape.Arena, 0, 1);
        Gain = Serving.NewTable();
    }

    public NetworkShape Shape { get; }

    /// <summary>
    /// For moving users: terms whose C² is F_kjs, the power of j's signal through a channel of k that is all fresh. Their A and B are 0.
    /// </summary>
    public BeamTerms? Fresh { get; private init; }

    public ServingSites Serving { get; }

    /// <summary>[slot, user]: A. It is 0 if the slot is unused or its site never transmits.</summary>
    public SlotTable Gain { get; }

    /// <summary>The largest number of contamination terms of any user's signal. A <c>partner</c> is the index of such a term.</summary>
    public int Partners { get; private set; }

    /// <summary>Makes terms that have <see cref="Fresh"/> terms if users move.</summary>
    public static BeamTerms Of(NetworkShape shape) => new(shape) { Fresh = shape.UsersMove ? new(shape) : null };

    /// <summary>C² for the users j of one chunk: for each of their slots, a vector for each k up to the padded number of users.</summary>
    [MethodImpl(Lanes.Inline)]
    public LaneSpan Interference(int chunk) => _interference.Band(_firstRows[chunk], Serving.SlotsOfChunk[chunk]);

    public ref double Interference(int k, int j, int slot) =>
        ref Interference(j / Lanes.Count).At((slot * Shape.PaddedUsers) + k, j % Lanes.Count);

    /// <summary>[slot, j]: B towards the user k = <see cref="Victims"/>[j].</summary>
    public SlotTable Contamination(int partner) => _contamination[partner];

    /// <summary>[j]: the victim of this term, who shares j's pilot. It is −1 if j has fewer terms.</summary>
    public int[] Victims(int partner) => _victims[partner];

    /// <summary>Allocates a drop's terms and sets them to 0. The caller fills the terms and the victims.</summary>
    public void Begin(Drop drop, int partners)
    {
        _drop = drop;
        Fresh?.Begin(drop, 0);
        Serving.Update(drop);
        for (Partners = partners; _victims.Count < partners;)
        {
            _victims.Add(new int[Shape.Users]);
            _contamination.Add(Serving.NewTable());
        }

        int rows = 0;
        for (int chunk = 0; chunk < Shape.Chunks; rows += Serving.SlotsOfChunk[chunk++])
        {
            _firstRows[chunk] = rows;
        }

        int capacity = Math.Min(rows + rows / 8, Shape.Chunks * Shape.Sites.Length);
        _interference = _interference.Rows < rows ? new(Shape.Arena, capacity, Shape.PaddedUsers * Lanes.Count) : _interference;
        _interference.Band(0, rows).Scalars.Clear();
        Gain.All.Scalars.Clear();
        for (int partner = 0; partner < partners; partner++)
        {
            _contamination[partner].All.Scalars.Clear();
        }
    }

    /// <summary>Allocates terms for the drop of other terms, with the same victims, and sets them to 0.</summary>
    public void BeginLike(BeamTerms other)
    {
        Begin(other._drop!, other.Partners);
        for (int partner = 0; partner < Partners; partner++)
        {
            other.Victims(partner).CopyTo(Victims(partner), 0);
        }
    }

    /// <summary>Stores one site's C² for the users j of a chunk that the site serves.</summary>
    /// <param name="row">A vector for each k.</param>
    [MethodImpl(Lanes.Kernel)]
    public void SetInterference(int site, int chunk, LaneSpan row)
    {
        LaneSpan all = Interference(chunk);
        if (Serving.AllServe)
        {
            row.Scalars.CopyTo(all.Slice(site * row.Length, row.Length).Scalars);
            return;
        }

        foreach ((int j, int slot) in Serving.UsersOf(site))
        {
            for (nint k = 0, lane = j % Lanes.Count; j / Lanes.Count == chunk && k < row.Length; k++)
            {
                all.At((slot * row.Length) + k, lane) = row.At(k, lane);
            }
        }
    }
}
