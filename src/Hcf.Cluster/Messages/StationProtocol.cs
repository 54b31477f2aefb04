using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>A worker asks its cBS for a range of epochs, one request at a time. It never leaves the process.</summary>
/// <remarks>The cBS keeps its buffers for as long as the requests carry the same <see cref="Studies.Case"/> instance.</remarks>
internal sealed record SimulateEpochs(Case Case, EpochLayout Layout, int First, int Count);

/// <summary>The answer to <see cref="SimulateEpochs"/>: the epochs' rows end to end, as the request's layout describes them.</summary>
internal sealed record EpochsSimulated(int First, int Count, double[] Rows);

/// <summary>The answer when an epoch could not be computed. No rows come with it.</summary>
internal sealed record SimulationFailed(int Epoch, string Reason);
