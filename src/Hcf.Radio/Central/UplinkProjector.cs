using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The kernel of <see cref="UplinkBlock"/>. It projects all channels onto each user's vector v in one block.</summary>
/// <remarks>A whole batch is projected at once, with a block in each lane. A batch of very few blocks uses a lane for each user.</remarks>
/// <param name="batch">Work space. Nothing else may use it until the last block of a batch is measured.</param>
/// <param name="received">Receives |v_kᴴĥ_j|² + v_kᴴΘ_j v_k as [j, k], for j ≠ k.</param>
/// <param name="fresh">Receives v_kᴴR_j v_k as [j, k]. Null if nobody moves.</param>
internal sealed class UplinkProjector(
    NetworkShape shape, CentralVectors vectors, BlockEstimates estimates, Impairment impairment, Projections batch, LaneTable received,
    LaneTable? fresh)
{
    private readonly Projections _oneBlock = new(shape);
    private readonly ComplexTable _served = new(shape.Arena, shape.Chunks, shape.LargestArray);
    private bool _isProjected;
    private int _firstBlock;

    /// <summary>Each user's vᴴĥ, vᴴΘv and Σ_s (1 + κ_s) ‖v_s‖².</summary>
    public (Complex Gain, double ErrorVariance, double Noise)[] Own { get; } = new (Complex, double, double)[shape.Users];

    private Drop Drop => estimates.Statistics.Drop;

    /// <summary>Discards the batch of the previous drop.</summary>
    public void Begin() => _firstBlock = -1;

    /// <param name="index">The block's index in the batch.</param>
    /// <param name="others">Vectors that replace the method's own vectors, or null.</param>
    public void Measure(int index, VectorBank? others)
    {
        if (others is null && _firstBlock != estimates.FirstBlock)
        {
            BeginBatch();
        }

        if (others is null && _isProjected)
        {
            TakeFromBatch(index);
        }
        else
        {
            ProjectOneBlock(index, others ?? (vectors.Method.NewCombiner is null ? null : vectors.From(Arrival.Uplink)));
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static (Complex, double, double) OwnOf(Projections projections, int k, int row, int lane) => (
        new(projections.Real(row).At(k, lane), projections.Imaginary(row).At(k, lane)),
        Math.Max(projections.ErrorVariance(row).At(k, lane), 0),
        projections.Noise(row)[lane]);

    private double NoiseRatioAt(int site) => shape.Sites[site].IsEdge ? impairment.NoiseRatio : 0;

    /// <summary>Starts the batch that the estimates now hold.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void BeginBatch()
    {
        int batchRows = 0, blockRows = 0;
        for (int s = 0; s < shape.Sites.Length; s++)
        {
            batchRows += Drop.ServedUsers(s);
            blockRows += estimates.Count * Drop.ServedChunks(s).Length;
        }

        // A single block is never projected as a batch, because that would compute its estimates in every lane.
        _isProjected = estimates.Count > 1 && batchRows <= blockRows;
        _firstBlock = estimates.FirstBlock;
        if (_isProjected)
        {
            VectorBank bank = vectors.From(Arrival.Uplink);
            batch.Begin(shape.Users);
            for (int s = 0; s < shape.Sites.Length; s++)
            {
                batch.AddBlocks(estimates.Statistics[s], bank[s], Drop.ServedBy(s), estimates.OfAllUsers(s), NoiseRatioAt(s));
            }

            for (int k = 0; k < shape.Users; k++)
            {
                batch.SumInterference(k, k);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void TakeFromBatch(int index)
    {
        LaneSpan all = received.All;
        for (int k = 0; k < shape.Users; k++)
        {
            Own[k] = OwnOf(batch, k, k, index);
            LaneSpan interference = batch.Interference(k);
            for (nint j = 0; j < shape.Users; j++)
            {
                all.At(j * shape.Chunks, k) = interference.At(j, index);
            }

            for (int j = 0; fresh is not null && j < shape.Users; j++)
            {
                fresh[j, k] = Math.Max(batch.Fresh(k).At(j, index), 0);
            }
        }
    }

    /// <param name="bank">The vectors, or null for maximum ratio, whose vectors are the estimates.</param>
    [MethodImpl(Lanes.Kernel)]
    private void ProjectOneBlock(int index, VectorBank? bank)
    {
        _oneBlock.Begin(shape.Chunks);
        for (int s = 0; s < shape.Sites.Length; s++)
        {
            if (impairment.Arrived(s, estimates.FirstBlock + index, Arrival.Uplink))
            {
                ComplexTable block = estimates.OfBlock(s, index), served = ServedVectors(s, block, bank?[s], index);
                _oneBlock.AddUsers(estimates.Statistics[s], served, Drop.ServedChunks(s), block, NoiseRatioAt(s));
            }
        }

        LaneSpan all = received.All;
        for (int chunk = 0, k = 0; chunk < shape.Chunks; chunk++)
        {
            for (int lane = 0; lane < Lanes.Count && k < shape.Users; lane++, k++)
            {
                Own[k] = OwnOf(_oneBlock, k, chunk, lane);
            }

            _oneBlock.SumInterference(chunk, -1);
            LaneSpan interference = _oneBlock.Interference(chunk);
            for (nint j = 0; j < shape.Users; j++)
            {
                all[j * shape.Chunks + chunk] = interference[j];
            }

            for (int j = 0; fresh is not null && j < shape.Users; j++)
            {
                LaneSpan row = fresh[j];
                row[chunk] = Lanes.Max(default, _oneBlock.Fresh(chunk)[j]);
            }
        }
    }

    /// <summary>The block's vectors at a site, with a user in each lane and a row for each of <see cref="Drop.ServedChunks"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    private ComplexTable ServedVectors(int site, ComplexTable block, ComplexTable? ofBatch, int index)
    {
        int[] chunks = Drop.ServedChunks(site);
        int[] users = Drop.ServedBy(site);
        int size = shape.Sites[site].Antennas;
        if (ofBatch is null && users.Length == shape.Users)
        {
            return block;
        }

        for (int row = 0, next = 0; row < chunks.Length; row++)
        {
            block[chunks[row]].Slice(0, size).ScaleInto(Drop.Serves[site][chunks[row]], _served[row]);
            for (; ofBatch is not null && next < users.Length && users[next] / Lanes.Count == chunks[row]; next++)
            {
                ofBatch[next].CopyLane(index, _served[row], users[next] % Lanes.Count);
            }
        }

        return _served;
    }
}
