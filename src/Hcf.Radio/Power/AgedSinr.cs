using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// A <see cref="LinearSinr"/> of moving users. The base class describes the channels during the pilots. At a later node,
/// SINR_k = r_k x_k / (Σ_j (r F_kj + (1 − r) G_kj) x_j + u_k), where G is the <see cref="Fresh"/> disturbance.
/// </summary>
/// <param name="isUplink">Whether r is that of the sender j. In the downlink, it is that of the receiver k.</param>
internal sealed class AgedSinr(NetworkShape shape, Ageing ages, bool isUplink) : LinearSinr(shape.Arena, shape.Users)
{
    private readonly LaneTable _denominators = new(shape.Arena, ages.Nodes, shape.Users);
    private readonly LaneTable _slopes = new(shape.Arena, 1, ages.Nodes * Lanes.Count);

    public Ageing Ages => ages;

    /// <summary>[j, k]: the disturbance through a channel that is all fresh. It includes the user's own signal, for j = k.</summary>
    public LaneTable Fresh { get; } = shape.NewUserMatrix();

    /// <summary>[node, user]: the SINRs at the powers of the last <see cref="EffectiveSinr"/>.</summary>
    public LaneTable ByNode { get; } = new(shape.Arena, ages.Nodes, shape.Users);

    /// <summary>The model of an uplink. It is an <see cref="AgedSinr"/> only if users move.</summary>
    public static LinearSinr OfUplink(NetworkShape shape) =>
        shape.UsersMove ? new AgedSinr(shape, new(shape, shape.UplinkPrelog), isUplink: true) : new LinearSinr(shape.Arena, shape.Users);

    public override LinearSinr NewLike() => new AgedSinr(shape, ages, isUplink);

    public override void CopyTo(LinearSinr other)
    {
        base.CopyTo(other);
        Fresh.All.Scalars.CopyTo(((AgedSinr)other).Fresh.All.Scalars);
    }

    public override void Normalise()
    {
        base.Normalise();
        DivideBySignal(Fresh.Band(0, shape.Users));
    }

    [MethodImpl(Lanes.Kernel)]
    public override void EffectiveSinr(LaneSpan powers, LaneSpan sinr)
    {
        LaneSpan old = Disturbance.All, fresh = Fresh.All, noise = Noise;
        for (int node = 0, users = shape.Users; node < ages.Nodes; node++)
        {
            LaneSpan kept = ages.Kept[node], denominators = _denominators[node], sinrs = ByNode[node];
            for (nint chunk = 0; chunk < powers.Length; chunk++)
            {
                Lanes sum = noise[chunk];
                for (nint j = 0, i = chunk; j < users; j++, i += powers.Length)
                {
                    Lanes r = isUplink ? kept.At(0, j) : kept[chunk];
                    sum = sum.Plus((r * old[i]).Plus(1.0 - r, fresh[i]), powers.At(0, j));
                }

                denominators[chunk] = sum;
                sinrs[chunk] = Lanes.IfPositive(noise[chunk], kept[chunk] * powers[chunk] / sum, noise[chunk]);
            }
        }

        ages.Average(ByNode, sinr);
    }

    /// <summary>Each user's mean of r, with the weights that <see cref="Linearise"/> gives the nodes.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void FindWeightedKept(LaneSpan kept)
    {
        for (int chunk = 0; chunk < kept.Length; chunk++)
        {
            Lanes total = FindSlopes(chunk).Total, sum = default;
            for (int node = 0; node < ages.Nodes; node++)
            {
                sum = sum.Plus(_slopes[0][node], ages.Kept[node][chunk]);
            }

            kept[chunk] = Lanes.IfPositive(total, sum / total, ages.MeanKept[chunk]);
        }
    }

    /// <summary>Writes a model without ageing that has the effective SINRs of the last <see cref="EffectiveSinr"/> at its powers.</summary>
    /// <remarks>Each node is weighted by the slope of its SE against its denominator, so the model is accurate near those powers.</remarks>
    [MethodImpl(Lanes.Kernel)]
    public void Linearise(LaneSpan powers, LaneSpan effective, LinearSinr tangent)
    {
        LaneSpan old = Disturbance.All, fresh = Fresh.All, noise = Noise, slopes = _slopes[0], kept = ages.Kept.All;
        LaneSpan disturbance = tangent.Disturbance.All, tangentSignal = tangent.Signal, tangentNoise = tangent.Noise;
        for (int chunk = 0, chunks = powers.Length; chunk < chunks; chunk++)
        {
            (Lanes total, Lanes denominator) = FindSlopes(chunk);
            for (nint j = 0, i = chunk; j < shape.Users; j++, i += chunks)
            {
                Lanes ofOld = default, ofFresh = default;
                for (nint node = 0; node < ages.Nodes; node++)
                {
                    Lanes r = isUplink ? kept.At(node * chunks, j) : kept[node * chunks + chunk];
                    ofOld = ofOld.Plus(slopes[node], r);
                    ofFresh = ofFresh.Plus(slopes[node], 1.0 - r);
                }

                disturbance[i] = (ofOld * old[i]).Plus(ofFresh, fresh[i]);
            }

            tangentNoise[chunk] = total * noise[chunk];
            tangentSignal[chunk] = Lanes.IfPositive(powers[chunk], effective[chunk] / powers[chunk] * denominator);
        }

        tangent.Normalise();
    }

    /// <summary>Fills each node's weight for a chunk of users. Returns their sum, and the weighted sum of the denominators.</summary>
    [MethodImpl(Lanes.Inline)]
    private (Lanes Total, Lanes Denominator) FindSlopes(int chunk)
    {
        LaneSpan slopes = _slopes[0];
        Lanes total = default, denominator = default;
        for (int node = 0; node < ages.Nodes; node++)
        {
            Lanes sinr = ByNode[node][chunk], share = ages.Weights[node] * sinr / (1.0 + sinr);
            slopes[node] = Lanes.IfPositive(share, share / _denominators[node][chunk]);
            total += slopes[node];
            denominator += share;
        }

        return (total, denominator);
    }
}
