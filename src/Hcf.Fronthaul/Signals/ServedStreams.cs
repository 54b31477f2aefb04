using System.Numerics;
using System.Runtime.InteropServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>Under a local method, a link carries only the streams of the users that its site serves. Tables are [stream][symbol].</summary>
internal readonly struct ServedStreams(Drop drop, int site, SamplePool pool)
{
    private readonly int[] _users = drop.ServedBy(site);

    public int Count => _users.Length;

    /// <summary>Selects the streams of the served users from the streams of all users.</summary>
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

    /// <summary>Expands to the streams of all users. A served user's stream is multiplied by its weight, and the others are zero.</summary>
    /// <param name="length">The symbols of one stream. It cannot be derived from the input if the site serves no user.</param>
    public Complex[] Expand(Complex[] served, int length, Func<int, double> weight)
    {
        Complex[] all = pool.Samples.RentZeros(drop.Shape.Users * length);
        for (int row = 0; row < _users.Length; row++)
        {
            SpanMath.Scale(Parts(served, row), weight(_users[row]), Parts(all, _users[row]));
        }

        return all;

        Span<double> Parts(Complex[] streams, int stream) => MemoryMarshal.Cast<Complex, double>(streams.AsSpan(stream * length, length));
    }
}
