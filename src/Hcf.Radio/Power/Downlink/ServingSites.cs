using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Numbers each user's serving sites from 0. A table over these <i>slots</i> grows with the clusters, not the network.</summary>
/// <remarks>If every site serves every user, a slot is a site, and whole vectors are copied at once.</remarks>
internal sealed class ServingSites(NetworkShape shape)
{
    private readonly List<int>[] _sites = [.. Enumerable.Range(0, shape.PaddedUsers).Select(_ => new List<int>())];
    private readonly List<(int User, int Slot)>[] _users = [.. shape.Sites.Select(_ => new List<(int, int)>())];
    private readonly List<SlotTable> _tables = [];

    public bool AllServe { get; private set; }

    /// <summary>The number of sites in the largest cluster.</summary>
    public int Slots { get; private set; }

    /// <summary>[chunk]: the number of sites in the largest cluster of the chunk's users.</summary>
    public int[] SlotsOfChunk { get; } = new int[shape.Chunks];

    /// <summary>The user's serving sites, indexed by slot.</summary>
    public List<int> SitesOf(int user) => _sites[user];

    public List<(int User, int Slot)> UsersOf(int site) => _users[site];

    /// <summary>Makes a table that is resized whenever the number of slots changes.</summary>
    public SlotTable NewTable()
    {
        _tables.Add(new(shape));
        _tables[^1].Fit(Slots);
        return _tables[^1];
    }

    public void Update(Drop drop)
    {
        bool allServe = drop.Serves.All.Sum() == (double)shape.Users * shape.Sites.Length;
        if (allServe && AllServe)
        {
            return;
        }

        Array.ForEach(_sites, sites => sites.Clear());
        Array.Clear(SlotsOfChunk);
        for (int s = 0; s < _users.Length; s++)
        {
            _users[s].Clear();
            foreach (int user in drop.ServedBy(s))
            {
                _users[s].Add((user, _sites[user].Count));
                _sites[user].Add(s);
                SlotsOfChunk[user / Lanes.Count] = Math.Max(SlotsOfChunk[user / Lanes.Count], _sites[user].Count);
            }
        }

        AllServe = allServe;
        Slots = SlotsOfChunk.Max();
        _tables.ForEach(table => table.Fit(Slots));
    }

    /// <summary>Copies the served entries of a [site, user] table into a [slot, user] table.</summary>
    public void Pack(LaneTable bySite, SlotTable bySlot)
    {
        bySlot.All.Scalars.Clear();
        for (int s = 0; s < _users.Length; s++)
        {
            Pack(s, bySite[s], bySlot.All);
        }
    }

    /// <summary>Copies the served entries of one site's row into a [slot, user] table.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Pack(int site, LaneSpan row, LaneSpan bySlot)
    {
        for (int chunk = 0; AllServe && chunk < row.Length; chunk++)
        {
            bySlot[(site * row.Length) + chunk] = row[chunk];
        }

        for (int i = 0; !AllServe && i < _users[site].Count; i++)
        {
            (int user, int slot) = _users[site][i];
            bySlot.At(slot * row.Length, user) = row.At(0, user);
        }
    }

    /// <summary>Fills a [site, user] table, with 0 where the site does not serve the user.</summary>
    public void Unpack(SlotTable bySlot, LaneTable bySite)
    {
        if (AllServe)
        {
            bySlot.All.Scalars.CopyTo(bySite.All.Scalars);
            return;
        }

        bySite.Clear();
        for (int s = 0; s < _users.Length; s++)
        {
            foreach ((int user, int slot) in _users[s])
            {
                bySite[s, user] = bySlot[slot, user];
            }
        }
    }

    /// <summary>Gives each slot the value of its site, plus a floor. A slot that is not used gets the floor.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Spread(ReadOnlySpan<double> ofSites, double floor, LaneSpan bySlot)
    {
        int chunks = shape.Chunks;
        for (int i = 0, slot = 0; slot < Slots; slot++)
        {
            Lanes value = AllServe ? ofSites[slot] + floor : floor;
            for (int chunk = 0; chunk < chunks; chunk++)
            {
                bySlot[i++] = value;
            }
        }

        for (int s = 0; !AllServe && s < ofSites.Length; s++)
        {
            foreach ((int user, int slot) in _users[s])
            {
                bySlot.At(slot * chunks, user) += ofSites[s];
            }
        }
    }

    /// <summary>Sums each site's slots.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Collect(LaneSpan bySlot, Span<double> ofSites)
    {
        int chunks = shape.Chunks;
        for (int s = 0; s < ofSites.Length; s++)
        {
            double sum = AllServe ? bySlot.Slice(s * chunks, chunks).Sum() : 0;
            for (int i = 0; !AllServe && i < _users[s].Count; i++)
            {
                sum += bySlot.At(_users[s][i].Slot * chunks, _users[s][i].User);
            }

            ofSites[s] = sum;
        }
    }
}
