namespace Hcf.Radio;

/// <summary>An uplink rule that sets one η for all blocks of an epoch. It receives all blocks first.</summary>
internal abstract class EpochRule : UplinkRule
{
    public abstract void Begin();

    public abstract void Add(LinearSinr block);

    /// <summary>Sets η, and returns the remaining gap or residual.</summary>
    /// <param name="capacity">Receives each user's mean of log₂(1 + SINR) over the blocks.</param>
    public abstract double Finish(Span<double> eta, Span<double> capacity, double gap);
}
