using System.Numerics;
using System.Runtime.InteropServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Under a local method a link carries the streams of the site's own users only. All tables are [stream][symbol].</summary>
internal readonly struct ServedStreams(Drop drop, int site, SamplePool pool)
{
    private readonly int[] _users = drop.ServedBy(site);

    public int Count => _users.Length;

    /// <summary>The served users' streams, out of every user's.</summary>
    public Complex[] Pick(Complex[] all)
    {
        int length = all.Length / drop.Shape.Users;
        Complex[] served = pool.Samples.Rent(_users.Length * length);
        for (int row = 0; row < _users.Length; row++)
        {
            all.AsSpan(_users[row] * length, length).CopyTo(served.AsSpan(row * length));
        }

        return served;
    }

    /// <summary>Every user's stream: the served ones' times a weight, and zero for the rest.</summary>
    /// <param name="length">Of one stream. A site that serves nobody cannot tell.</param>
    public Complex[] Place(Complex[] served, int length, Func<int, double> weight)
    {
        Complex[] all = pool.Samples.RentZeros(drop.Shape.Users * length);
        for (int row = 0; row < _users.Length; row++)
        {
            Runs.Scale(Parts(served, row), weight(_users[row]), Parts(all, _users[row]));
        }

        return all;

        Span<double> Parts(Complex[] streams, int stream) => MemoryMarshal.Cast<Complex, double>(streams.AsSpan(stream * length, length));
    }
}
