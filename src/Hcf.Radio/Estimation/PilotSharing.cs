using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Who shares a pilot with whom in one drop.</summary>
internal sealed class PilotSharing(NetworkShape shape)
{
    private readonly int[] _next = new int[shape.Users], _places = new int[shape.Users], _last = new int[shape.PilotLength];

    /// <summary>The first user on each pilot, whose lane does the work for that pilot, or −1 for a pilot that nobody uses.</summary>
    public int[] Leaders { get; } = new int[shape.PilotLength];

    public int UsedPilots { get; private set; }

    /// <summary>Leaders are in this many chunks from the first.</summary>
    public int LeadingChunks { get; private set; }

    /// <summary>The most other users that are on anyone's pilot.</summary>
    public int MostPartners { get; private set; }

    /// <summary>The next user on this user's pilot, going round in a ring.</summary>
    public int Next(int user) => _next[user];

    /// <summary>How many earlier users have this user's pilot.</summary>
    public int Place(int user) => _places[user];

    public void Update(int[] pilots)
    {
        Array.Fill(Leaders, -1);
        MostPartners = 0;
        LeadingChunks = 0;
        UsedPilots = 0;
        for (int k = 0; k < pilots.Length; k++)
        {
            int pilot = pilots[k];
            if (Leaders[pilot] < 0)
            {
                Leaders[pilot] = k;
                _places[k] = 0;
                LeadingChunks = k / Lanes.Count + 1;
                UsedPilots = UsedPilots + 1;
            }
            else
            {
                _next[_last[pilot]] = k;
                _places[k] = _places[_last[pilot]] + 1;
            }

            _next[k] = Leaders[pilot];
            _last[pilot] = k;
            MostPartners = Math.Max(MostPartners, _places[k]);
        }
    }
}
