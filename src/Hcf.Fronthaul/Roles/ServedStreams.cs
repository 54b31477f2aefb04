using System.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Under a local method a link carries the streams of the site's own users only. All tables are [stream][symbol].</summary>
internal readonly struct ServedStreams(Drop drop, int site)
{
    private readonly int[] _users = [.. drop.ServedBy(site)];

    public int Count => _users.Length;

    /// <summary>The served users' streams, out of every user's.</summary>
    public Complex[] Pick(Complex[] all)
    {
        int length = all.Length / drop.Shape.Users;
        return [.. _users.SelectMany(user => new ArraySegment<Complex>(all, user * length, length))];
    }

    /// <summary>Every user's stream: the served ones' times a weight, and zero for the rest.</summary>
    public Complex[] Place(Complex[] served, Func<int, double> weight)
    {
        int length = served.Length / _users.Length;
        Complex[] all = new Complex[drop.Shape.Users * length];
        for (int i = 0; i < served.Length; i++)
        {
            all[_users[i / length] * length + i % length] = served[i] * weight(_users[i / length]);
        }

        return all;
    }
}
