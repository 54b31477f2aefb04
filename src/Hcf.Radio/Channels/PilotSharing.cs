using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Who shares a pilot with whom in one drop.</summary>
internal sealed class PilotSharing(NetworkShape shape)
{
    private readonly int[] _next = new int[shape.Users];

    /// <summary>The first user on each pilot, whose lane does the work for that pilot, or −1 for a pilot that nobody uses.</summary>
    public int[] Leaders { get; } = new int[shape.PilotLength];

    /// <summary>Leaders are in this many chunks from the first.</summary>
    public int LeadingChunks { get; private set; }

    /// <summary>The most other users that are on anyone's pilot.</summary>
    public int MostPartners { get; private set; }

    /// <summary>The next user on this user's pilot, going round in a ring.</summary>
    public int Next(int user) => _next[user];

    public void Update(int[] pilots)
    {
        Array.Fill(Leaders, -1);
        (MostPartners, LeadingChunks) = (0, 0);
        for (int k = 0; k < pilots.Length; k++)
        {
            ref int leader = ref Leaders[pilots[k]];
            if (leader < 0)
            {
                (leader, LeadingChunks) = (k, k / Lanes.Count + 1);
            }

            _next[k] = leader;
            int partners = -1;
            for (int j = pilots.Length - 1; j >= 0; j--)
            {
                bool shares = pilots[j] == pilots[k];
                partners += shares ? 1 : 0;
                _next[k] = shares && j > k ? j : _next[k];
            }

            MostPartners = Math.Max(MostPartners, partners);
        }
    }
}
