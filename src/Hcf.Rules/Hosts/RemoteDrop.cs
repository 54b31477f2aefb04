using System.Numerics;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Rules;

/// <summary>A drop as a .NET rule sees it in its own process. An argument crosses the pipe only if the rule reads it.</summary>
internal sealed class RemoteDrop(Func<string, RuleArray> argument) : IDrop, IDownlinkTerms
{
    public int Users => Gains.Shape[0];

    public int Sites => Gains.Shape[1];

    public int PilotLength => (int)At(RuleArguments.PilotLength);

    public int CoherenceBlock => (int)At(RuleArguments.CoherenceBlock);

    public long Epoch => (long)At(RuleArguments.Epoch);

    public double UserPowerMw => At(RuleArguments.UserPowerMw);

    public double NoiseDbm => At(RuleArguments.NoiseDbm);

    public ClusterChannels Cluster
    {
        get
        {
            RuleArray estimates = argument(RuleArguments.Estimates);
            RuleArray error = argument(RuleArguments.Error);
            int antennas = error.Shape[0];
            int users = estimates.Shape[2];
            var h = new Complex[estimates.Shape[0], antennas, users];
            var theta = new Complex[antennas, antennas];
            for (int at = 0; at < h.Length; at++)
            {
                h[at / users / antennas, at / users % antennas, at % users] = estimates.AsComplex[at];
            }

            for (int at = 0; at < theta.Length; at++)
            {
                theta[at / antennas, at % antennas] = error.AsComplex[at];
            }

            return new(h, theta, Indices(RuleArguments.Wanted), Indices(RuleArguments.Sites));
        }
    }

    private RuleArray Gains => field ??= argument(RuleArguments.GainDb);

    public Random NewRandom()
    {
        long Half(int first) => ((long)At(RuleArguments.Rng, first) << 32) | (long)At(RuleArguments.Rng, first + 1);
        return new KeyedRandom(new RandomStream(Half(0), Half(2), Purpose.Rule, 0));
    }

    public double Gain(int user, int site) => Math.Pow(10, (GainDb(user, site) - NoiseDbm + 30) / 10);

    public double GainDb(int user, int site) => At(RuleArguments.GainDb, user, site);

    public double AngleDeg(int user, int site) => At(RuleArguments.AngleDeg, user, site);

    public double ElevationDeg(int user, int site) => At(RuleArguments.ElevationDeg, user, site);

    public Position UserPlace(int user) => new(At(RuleArguments.UserXy, user, 0), At(RuleArguments.UserXy, user, 1));

    public Position SitePlace(int site) => new(At(RuleArguments.SiteXy, site, 0), At(RuleArguments.SiteXy, site, 1));

    public int Antennas(int site) => (int)At(RuleArguments.Antennas, site);

    public double SitePowerMw(int site) => At(RuleArguments.SitePowerMw, site);

    public bool IsCentral(int site) => At(RuleArguments.IsCentral, site) > 0;

    public int SiteCell(int site) => (int)At(RuleArguments.SiteCell, site);

    public int UserCell(int user) => (int)At(RuleArguments.UserCell, user);

    public double SpeedKmh(int user) => At(RuleArguments.SpeedKmh, user);

    public double PhaseErrorDeg(int site) => At(RuleArguments.PhaseErrorDeg, site);

    public int Pilot(int user) => (int)At(RuleArguments.Pilots, user);

    public bool Serves(int user, int site) => At(RuleArguments.Serves, user, site) > 0;

    public double A(int k, int site) => At(RuleArguments.A, k, site);

    public double B(int k, int j, int site) => At(RuleArguments.B, k, j, site);

    public double C2(int k, int j, int site) => At(RuleArguments.C2, k, j, site);

    private int[] Indices(string name) => [.. argument(name).Values.Select(index => (int)index)];

    private double At(string name, params ReadOnlySpan<int> indices)
    {
        RuleArray array = argument(name);
        int at = 0;
        for (int axis = 0; axis < indices.Length; axis++)
        {
            at = (uint)indices[axis] < array.Shape[axis]
                ? at * array.Shape[axis] + indices[axis]
                : throw new ArgumentException($"The index {indices[axis]} of {name} is not from 0 to {array.Shape[axis] - 1}.");
        }

        return array.Values[at];
    }
}
