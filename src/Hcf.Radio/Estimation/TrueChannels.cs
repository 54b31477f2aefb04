using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Turns white noise into true channels h ~ CN(e^(jθ) m, Q).</summary>
internal sealed class TrueChannels(NetworkShape shape)
{
    private readonly ComplexTable _chunk = new(shape.Arena, 1, shape.LargestArray), _phases = new(shape.Arena, 1, shape.Users);

    /// <param name="site">The site's statistics, after <see cref="SiteStatistics.FactorChannels"/>.</param>
    /// <param name="channels">[user][antenna]: white noise on entry, and the channels on return.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Colour(SiteStatistics site, int block, Span<Complex> channels)
    {
        int size = site.Antennas;
        ComplexSpan lanes = _chunk[0].Slice(0, size);
        site.Los?.DrawPhases(Purpose.SentPhase, block, 1, _phases[0]);
        for (int chunk = 0, first = 0; first < shape.Users; chunk++, first += Lanes.Count)
        {
            int users = Math.Min(Lanes.Count, shape.Users - first);
            for (int lane = 0; lane < users; lane++)
            {
                lanes.SetLane(lane, channels.Slice((first + lane) * size, size));
            }

            lanes.ScaleInto(Lanes.Sqrt(site.Drop.Scattered(site.Site, chunk)), lanes);
            site.ColourChannel(chunk, lanes);
            site.Los?.AddTo(chunk, _phases[0], 0, lanes);
            for (int lane = 0; lane < users; lane++)
            {
                lanes.GetLane(lane, channels.Slice((first + lane) * size, size));
            }
        }
    }
}
