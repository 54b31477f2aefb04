using System.Numerics;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>One site's part of every user's vector, each times a weight, as a matrix W with a row for each antenna.</summary>
internal readonly struct SiteMatrix(NetworkShape shape, int site, ComplexTable vectors, Func<int, double> weight)
{
    /// <summary>Adds W · users to the antennas' samples.</summary>
    public void Spread(Complex[] users, Complex[] antennas) => SampleProduct.Add(Entries(adjoint: false), users, shape.Users, antennas);

    /// <summary>Adds Wᴴ · antennas to the users' samples.</summary>
    public void Combine(Complex[] antennas, Complex[] users) =>
        SampleProduct.Add(Entries(adjoint: true), antennas, shape.Sites[site].Antennas, users);

    private Complex[] Entries(bool adjoint)
    {
        (int antennas, int offset, _, _) = shape.Sites[site];
        Complex[] entries = new Complex[antennas * shape.Users];
        for (int user = 0; user < shape.Users; user++)
        {
            double scale = weight(user);
            ComplexSpan vector = vectors[user / Lanes.Count];
            for (int n = 0; n < antennas; n++)
            {
                Complex entry = vector[offset + n, user % Lanes.Count] * scale;
                entries[adjoint ? user * antennas + n : n * shape.Users + user] = adjoint ? Complex.Conjugate(entry) : entry;
            }
        }

        return entries;
    }
}
