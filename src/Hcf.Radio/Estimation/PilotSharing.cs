using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The users that share each pilot in one drop.</summary>
internal sealed class PilotSharing(NetworkShape shape)
{
    private readonly int[] _next = new int[shape.Users], _ranks = new int[shape.Users], _last = new int[shape.PilotLength];

    /// <summary>[pilot]: the first user on the pilot, or −1 if it is unused. That user's lane does the work for the pilot.</summary>
    public int[] FirstUsers { get; } = new int[shape.PilotLength];

    public int UsedPilots { get; private set; }

    /// <summary>The number of chunks, counted from chunk 0, that contain all <see cref="FirstUsers"/>.</summary>
    public int LeadingChunks { get; private set; }

    /// <summary>The largest number of partners of any user. A user's partners are the other users on its pilot.</summary>
    public int MaxPartners { get; private set; }

    /// <summary>The next user on this user's pilot. The first user follows the last.</summary>
    public int Next(int user) => _next[user];

    /// <summary>How many earlier users have this user's pilot.</summary>
    public int Rank(int user) => _ranks[user];

    public void Update(int[] pilots)
    {
        Array.Fill(FirstUsers, -1);
        MaxPartners = 0;
        LeadingChunks = 0;
        UsedPilots = 0;
        for (int k = 0; k < pilots.Length; k++)
        {
            int pilot = pilots[k];
            if (FirstUsers[pilot] < 0)
            {
                FirstUsers[pilot] = k;
                _ranks[k] = 0;
                LeadingChunks = k / Lanes.Count + 1;
                UsedPilots++;
            }
            else
            {
                _next[_last[pilot]] = k;
                _ranks[k] = _ranks[_last[pilot]] + 1;
            }

            _next[k] = FirstUsers[pilot];
            _last[pilot] = k;
            MaxPartners = Math.Max(MaxPartners, _ranks[k]);
        }
    }
}
