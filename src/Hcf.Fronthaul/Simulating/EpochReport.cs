using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The results of a finished epoch. The next epoch reuses the buffers.</summary>
/// <param name="Outcomes">One for each scheme, in the order of the schemes.</param>
/// <param name="Loads">One for each kind of processing that the schemes use: central, local, streams.</param>
/// <param name="Errors">One for each scheme in signal fidelity, and otherwise null.</param>
internal readonly record struct EpochReport(Drop Drop, Outcome[] Outcomes, FronthaulLoad[] Loads, ErrorPower[]? Errors)
{
    public int Epoch => (int)Drop.Epoch;
}
