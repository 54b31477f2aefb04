using System.Numerics;
using System.Text.Json;
using Hcf.Radio;
using MathNet.Numerics.LinearAlgebra;

namespace Hcf.TestRules;

// The built-in rules, written again from docs/model.md. restated.py and restated.m have the same rules.

public sealed class RoundRobin : IPilotRule
{
    public int[] Pilots(IDrop drop) => [.. Enumerable.Range(0, drop.Users).Select(k => k % drop.PilotLength)];
}

public sealed class SmallCells : IClusterRule
{
    public bool[,] Clusters(IDrop drop)
    {
        bool[,] serves = new bool[drop.Users, drop.Sites];
        for (int k = 0; k < drop.Users; k++)
        {
            serves[k, Enumerable.Range(0, drop.Sites).MaxBy(s => drop.GainDb(k, s))] = true;
        }

        return serves;
    }
}

public sealed class Fractional(double exponent) : IUserPowerRule
{
    public double[] Powers(IDrop drop)
    {
        IEnumerable<int> SitesOf(int k) => Enumerable.Range(0, drop.Sites).Where(s => drop.Serves(k, s));
        double[] g = [.. Enumerable.Range(0, drop.Users).Select(k => Math.Pow(SitesOf(k).Sum(s => drop.Gain(k, s)), -exponent))];
        return [.. g.Select((own, k) => own / g.Where((_, j) => SitesOf(k).Intersect(SitesOf(j)).Any()).Max())];
    }
}

public sealed class Equal : ISitePowerRule
{
    public double[,] Shares(IDrop drop, IDownlinkTerms terms)
    {
        double[,] eta = new double[drop.Users, drop.Sites];
        for (int s = 0; s < drop.Sites; s++)
        {
            int[] served = [.. Enumerable.Range(0, drop.Users).Where(k => drop.Serves(k, s))];
            Array.ForEach(served, k => eta[k, s] = 1.0 / served.Length);
        }

        return eta;
    }
}

public class Mr : ICombiningRule
{
    public Complex[,,] Vectors(IDrop drop, ClusterChannels cluster)
    {
        int antennas = cluster.Estimates.GetLength(1);
        var vectors = new Complex[cluster.Estimates.GetLength(0), antennas, cluster.Wanted.Length];
        for (int block = 0; block < vectors.GetLength(0); block++)
        {
            Matrix<Complex> h = Matrix<Complex>.Build.Dense(antennas, drop.Users, (n, k) => cluster.Estimates[block, n, k]);
            Matrix<Complex> all = OfAllUsers(h, cluster);
            for (int at = 0; at < antennas * cluster.Wanted.Length; at++)
            {
                vectors[block, at % antennas, at / antennas] = all[at % antennas, cluster.Wanted[at / antennas]];
            }
        }

        return vectors;
    }

    protected virtual Matrix<Complex> OfAllUsers(Matrix<Complex> h, ClusterChannels cluster) => h;
}

public sealed class Mmse : Mr
{
    protected override Matrix<Complex> OfAllUsers(Matrix<Complex> h, ClusterChannels cluster) =>
        (h * h.ConjugateTranspose() + Matrix<Complex>.Build.DenseOfArray(cluster.Error)
            + Matrix<Complex>.Build.DenseIdentity(h.RowCount)).Solve(h);
}

/// <summary>Saves what it was given, and serves each site's users in the ratio 1 : 2 : 3 and so on.</summary>
public sealed class Record(string path) : ISitePowerRule
{
    public double[,] Shares(IDrop drop, IDownlinkTerms terms)
    {
        T[] Users<T>(Func<int, T> of) => [.. Enumerable.Range(0, drop.Users).Select(of)];
        T[] Sites<T>(Func<int, T> of) => [.. Enumerable.Range(0, drop.Sites).Select(of)];
        T[][] Links<T>(Func<int, int, T> of) => Users(k => Sites(s => of(k, s)));
        var seen = new
        {
            gain_db = Links(drop.GainDb),
            angle_deg = Links(drop.AngleDeg),
            elevation_deg = Links(drop.ElevationDeg),
            user_xy = Users(k => new[] { drop.UserPlace(k).X, drop.UserPlace(k).Y }),
            site_xy = Sites(s => new[] { drop.SitePlace(s).X, drop.SitePlace(s).Y }),
            antennas = Sites(drop.Antennas),
            site_power_mw = Sites(drop.SitePowerMw),
            is_central = Sites(drop.IsCentral),
            user_power_mw = drop.UserPowerMw,
            noise_dbm = drop.NoiseDbm,
            pilot_length = drop.PilotLength,
            coherence_block = drop.CoherenceBlock,
            pilots = Users(drop.Pilot),
            serves = Links(drop.Serves),
            a = Links(terms.A),
            b = Users(k => Links((j, s) => terms.B(k, j, s))),
            c2 = Users(k => Links((j, s) => terms.C2(k, j, s))),
            random = drop.NewRandom().NextDouble(),
        };
        File.WriteAllText($"{path}{drop.Epoch}", JsonSerializer.Serialize(seen));
        double[,] eta = new double[drop.Users, drop.Sites];
        for (int at = 0; at < eta.Length; at++)
        {
            (int k, int s) = Math.DivRem(at, drop.Sites);
            eta[k, s] = drop.Serves(k, s) ? (k + 1.0) / drop.Users / drop.Users : 0;
        }

        return eta;
    }
}
