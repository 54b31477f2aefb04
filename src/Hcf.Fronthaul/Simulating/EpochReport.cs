using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>A finished epoch, in buffers that the next one reuses.</summary>
/// <param name="Outcomes">In the order of the schemes, like <paramref name="Errors"/>.</param>
/// <param name="Loads">One for each kind of processing that the schemes use: central, local, streams.</param>
/// <param name="Errors">Null unless symbols were sent.</param>
internal readonly record struct EpochReport(Drop Drop, Outcome[] Outcomes, FronthaulLoad[] Loads, ErrorPower[]? Errors)
{
    public int Epoch => (int)Drop.Epoch;
}
