using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>One site's part of every user's vector or channel, as an N × K matrix W.</summary>
/// <param name="columns">The columns of W, as [user][antenna].</param>
internal readonly struct SiteMatrix(Complex[] columns, int antennas, SamplePool pool)
{
    /// <summary>The vectors of one block of a batch; zero for the users whom the site does not serve.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static SiteMatrix Of(Drop drop, int site, VectorBank vectors, int index, SamplePool pool)
    {
        int size = drop.Shape.Sites[site].Antennas;
        int[] users = drop.ServedBy(site);
        Complex[] columns = pool.Samples.RentZeros(drop.Shape.Users * size);
        for (int row = 0; row < users.Length; row++)
        {
            vectors[site][row].GetLane(index, columns.AsSpan(users[row] * size, size));
        }

        return new(columns, size, pool);
    }

    /// <summary>One block of a batch, from a table with a row for each user.</summary>
    public static SiteMatrix Of(ComplexTable vectors, int index, SamplePool pool)
    {
        Complex[] columns = pool.Samples.Rent(vectors.Rows * vectors.Length);
        for (int user = 0; user < vectors.Rows; user++)
        {
            vectors[user].GetLane(index, columns.AsSpan(user * vectors.Length, vectors.Length));
        }

        return new(columns, vectors.Length, pool);
    }

    /// <summary>The channels of a fronthaul link's streams in one block, each times its weight. W has a row for each stream.</summary>
    public static SiteMatrix Of(StreamBundle streams, LaneSpan weights, int index, SamplePool pool)
    {
        Complex[] columns = pool.Samples.Rent(streams.Channels.Length * streams.Count);
        for (int i = 0; i < columns.Length; i++)
        {
            (int user, int stream) = Math.DivRem(i, streams.Count);
            columns[i] = streams.Channels[stream][user, index] * weights.At(stream, index);
        }

        return new(columns, streams.Count, pool);
    }

    /// <summary>Adds W · diag(weights) · users to the antennas' samples.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Spread(ReadOnlySpan<double> weights, Complex[] users, Complex[] samples)
    {
        int count = columns.Length / antennas;
        Complex[] entries = pool.Samples.Rent(columns.Length);
        for (int user = 0, i = 0; user < count; user++)
        {
            for (int n = 0; n < antennas; n++)
            {
                Complex entry = columns[i++];
                entries[n * count + user] = new(entry.Real * weights[user], entry.Imaginary * weights[user]);
            }
        }

        SampleProduct.Add(entries, users, count, samples);
    }

    /// <summary>Adds Wᴴ · samples to the users' samples.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Combine(Complex[] samples, Complex[] users)
    {
        Complex[] entries = pool.Samples.Rent(columns.Length);
        for (int i = 0; i < entries.Length; i++)
        {
            entries[i] = new(columns[i].Real, -columns[i].Imaginary);
        }

        SampleProduct.Add(entries, samples, antennas, users);
    }
}
