using System.Numerics;
using System.Runtime.InteropServices;

namespace Hcf.Radio;

/// <summary>A cBS sends its users' downlink data to another cell that serves them, and asks for their uplink.</summary>
/// <param name="To">The other cell.</param>
/// <param name="Blocks">The blocks of each epoch that the sites have just received.</param>
internal sealed record BackhaulRequest(int To, int Blocks, List<BorrowedEpoch> Epochs);

/// <summary>What a cell uses of another cell in one epoch.</summary>
/// <param name="Index">The epoch's index in the context.</param>
/// <param name="Sites">The other cell's sites that serve some of the users.</param>
/// <param name="Users">The number of users that these sites serve.</param>
internal readonly record struct BorrowedEpoch(int Index, int[] Sites, int Users, DataSize Downlink);

internal sealed record BackhaulReply(BackhaulRequest Request, LentEpoch[] Epochs);

/// <param name="Pilots">The pilot signal of each site that was asked for. They are empty without central processing.</param>
internal readonly record struct LentEpoch(ReadOnlyMemory<Complex>[] Pilots, DataSize Uplink);

/// <summary>The complex scalars that pass between all cells in one block, under each kind of processing.</summary>
internal readonly record struct BackhaulSize(long Central, long Local);

/// <summary>The messages between the cBSs. Their links are ideal, so the messages are only counted.</summary>
/// <remarks>
/// Central processing passes the samples of each antenna that another cell uses. Local processing passes one value for each user and
/// data symbol, because a cBS adds up the results of its own sites.
/// </remarks>
internal sealed class Backhaul(SimulationContext context, Exchange exchange)
{
    private readonly NetworkShape _shape = context.Shape;

    /// <summary>[index of an epoch in the context]: the size of the messages that were answered since <see cref="Open"/>.</summary>
    public BackhaulSize[] Sizes { get; private set; } = [];

    /// <summary>The step that follows the sites' answers to <see cref="BlocksBegin"/>. Null if no cell uses another one.</summary>
    public Step? Open(int epochs, int blocks)
    {
        Sizes = new BackhaulSize[epochs];
        Deployment deployment = _shape.Deployment;
        if (deployment.Cells.Count == 1 || deployment.Cooperation == Cooperation.None)
        {
            return null;
        }

        Dictionary<(int From, int To), BackhaulRequest> requests = [];
        for (int index = 0; index < epochs; index++)
        {
            foreach (((int from, int to), (List<int> sites, HashSet<int> users)) in ForeignServices(context.Select(index)))
            {
                int symbols = deployment.AirInterface.DownlinkSymbols;
                DataSize downlink = new(checked(sites.Sum(site => _shape.Sites[site].Antennas) * symbols), users.Count * symbols);
                (CollectionsMarshal.GetValueRefOrAddDefault(requests, (from, to), out _) ??= new(to, blocks, []))
                    .Epochs.Add(new(index, [.. sites], users.Count, downlink));
            }
        }

        ILookup<int, BackhaulRequest> ofCell = requests.ToLookup(each => each.Key.From, each => each.Value);
        return new([], [.. deployment.Cells.Select((_, cell) => ofCell[cell].ToArray())]);
    }

    /// <summary>The answer of the cBS that was asked. It passes on what its own sites have sent.</summary>
    public BackhaulReply Answer(BackhaulRequest request) => new(request, [.. request.Epochs.Select(Lend)]);

    /// <summary>The cBS that asked counts both messages.</summary>
    public void Accept(BackhaulReply reply)
    {
        foreach ((BorrowedEpoch asked, LentEpoch lent) in reply.Request.Epochs.Zip(reply.Epochs))
        {
            long pilots = lent.Pilots.Sum(signal => (long)signal.Length) / reply.Request.Blocks;
            (long central, long local) = Sizes[asked.Index];
            Sizes[asked.Index] = new(
                central + pilots + lent.Uplink.Central + asked.Downlink.Central, local + lent.Uplink.Local + asked.Downlink.Local);
        }
    }

    private LentEpoch Lend(BorrowedEpoch asked)
    {
        ReceivedEpoch[] received = Array.ConvertAll(asked.Sites, site => exchange.From<BlocksReceived>(site).Epochs[asked.Index]);
        return new(
            Array.ConvertAll(received, epoch => epoch.Pilots),
            new(received.Sum(epoch => epoch.Uplink.Central), asked.Users * _shape.Deployment.AirInterface.UplinkSymbols));
    }

    /// <summary>For each pair of cells: the sites of the second that serve users of the first, and those users.</summary>
    private Dictionary<(int From, int To), (List<int> Sites, HashSet<int> Users)> ForeignServices(Drop drop)
    {
        Dictionary<(int, int), (List<int>, HashSet<int>)> services = [];
        for (int site = 0; site < _shape.Sites.Length; site++)
        {
            int cell = _shape.Sites[site].Cell;
            foreach (IGrouping<int, int> served in drop.ServedBy(site).GroupBy(user => drop.UserCells[user]).Where(own => own.Key != cell))
            {
                (List<int> sites, HashSet<int> users) = services.TryGetValue((served.Key, cell), out (List<int>, HashSet<int>) known)
                    ? known
                    : services[(served.Key, cell)] = ([], []);
                sites.Add(site);
                users.UnionWith(served);
            }
        }

        return services;
    }
}
