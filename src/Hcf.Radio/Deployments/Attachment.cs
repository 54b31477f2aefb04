using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Attaches each user of a drop to the cell of its strongest site, and limits which other cells serve it.</summary>
internal sealed class Attachment(NetworkShape shape)
{
    /// <summary>The gain and the cell of each user's strongest site.</summary>
    private readonly LaneTable _strongest = new(shape.Arena, 2, shape.Users);

    public int[] Cells { get; } = new int[shape.Users];

    /// <summary>Of several equally strong sites, the first one counts.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Attach(LaneTable gains)
    {
        if (shape.Deployment.Cells.Count == 1)
        {
            return;
        }

        LaneSpan best = _strongest[0], cells = _strongest[1];
        best.Scalars.Fill(-1);
        for (int s = 0; s < shape.Sites.Length; s++)
        {
            LaneSpan gain = gains[s];
            for (int chunk = 0; chunk < gain.Length; chunk++)
            {
                cells[chunk] = Lanes.IfPositive(gain[chunk] - best[chunk], shape.Sites[s].Cell, cells[chunk]);
                best[chunk] = Lanes.Max(gain[chunk], best[chunk]);
            }
        }

        for (int k = 0; k < Cells.Length; k++)
        {
            Cells[k] = (int)_strongest[1, k];
        }
    }

    /// <summary>Removes from the clusters the sites of other cells that the cooperation does not allow.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Restrict(LaneTable gains, LaneTable serves)
    {
        Deployment deployment = shape.Deployment;
        if (deployment.CooperatesFully)
        {
            return;
        }

        bool hasBorder = deployment.Cooperation == Cooperation.Border;
        double margin = Math.Pow(10, -deployment.BorderMarginDb / 10);
        for (int s = 0; s < shape.Sites.Length; s++)
        {
            for (int k = 0, cell = shape.Sites[s].Cell; k < Cells.Length; k++)
            {
                if (Cells[k] != cell && !(hasBorder && gains[s, k] >= margin * _strongest[0, k]))
                {
                    serves[s, k] = 0;
                }
            }
        }
    }
}
