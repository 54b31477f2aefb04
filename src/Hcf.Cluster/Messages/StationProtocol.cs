using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>A worker's request to its driver for a range of epochs. Requests come one at a time, and never leave the process.</summary>
/// <remarks>The driver keeps its buffers for as long as the requests carry the same <see cref="Studies.Case"/> instance.</remarks>
internal sealed record SimulateEpochs(Case Case, EpochLayout Layout, int First, int Count)
{
    /// <summary>Runs the code of own rules. It is the same object in all requests with the same case.</summary>
    public IRuleHost? Rules { get; init; }
}

/// <summary>The answer to <see cref="SimulateEpochs"/>: one row for each epoch, concatenated, in the request's layout.</summary>
internal sealed record EpochsSimulated(int First, int Count, double[] Rows);

/// <summary>The answer if an epoch could not be computed. It has no rows.</summary>
internal sealed record SimulationFailed(int Epoch, string Reason)
{
    /// <summary>The cause, if it is an own rule.</summary>
    public RuleException? OfRule { get; private init; }

    public static SimulationFailed Of(int epoch, Exception cause) => new(epoch, cause.Message) { OfRule = cause as RuleException };
}
