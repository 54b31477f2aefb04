using System.Numerics;
using Hcf.Radio;

namespace Hcf.Rules;

/// <summary>Tests a method for what the SINRs over many blocks assume about the phases of its vectors.</summary>
internal static class PhaseCheck
{
    private const double MostImaginaryShare = 0.2, Rounding = 1e-3;

    /// <summary>Whether each user's mean gain vᴴĥ is nearly real. The downlink and the local methods rely on this.</summary>
    public static bool HasRealGains(RuleCall call, RuleArray vectors)
    {
        RuleArray estimates = call.Argument(RuleArguments.Estimates)!;
        ArraySegment<double> wanted = call.Argument(RuleArguments.Wanted)!.Values;
        return wanted.Index().Average(user => ImaginaryShare(user.Index, (int)user.Item)) <= MostImaginaryShare;

        double ImaginaryShare(int column, int user)
        {
            Complex gain = default;
            for (int row = 0; row < estimates.Shape[0] * estimates.Shape[1]; row++)
            {
                Complex estimate = estimates.AsComplex[row * estimates.Shape[2] + user];
                gain += Complex.Conjugate(Entry(vectors, row * wanted.Count + column)) * estimate;
            }

            return gain == 0 ? 0 : Math.Abs(gain.Imaginary) / gain.Magnitude;
        }
    }

    /// <summary>
    /// Whether each vector turns with the phase of its own pilot, and with no other. The mean gain towards a user on another pilot is then
    /// 0, which the local methods rely on.
    /// </summary>
    public static bool FollowsOwnPilot(RuleCall call, RuleArray vectors, IRuleHost host)
    {
        RuleArray estimates = call.Argument(RuleArguments.Estimates)!;
        ArraySegment<double> wanted = call.Argument(RuleArguments.Wanted)!.Values;
        Complex[] phases = [.. call.Argument(RuleArguments.Pilots)!.Values.Select(pilot => Complex.FromPolarCoordinates(1, 1 + pilot))];
        RuleArray turned = estimates with { Values = estimates.Values.ToArray() };
        for (int at = 0; at < turned.AsComplex.Length; at++)
        {
            turned.AsComplex[at] *= phases[at % phases.Length];
        }

        RuleCall again = call with { Argument = name => name == RuleArguments.Estimates ? turned : call.Argument(name), Buffer = [] };
        RuleArray others = host.Answer(again).Array;
        IEnumerable<int> all = Enumerable.Range(0, (int)RuleArray.LengthOf(ArrayKind.Real, vectors.Shape));
        return others.Shape.SequenceEqual(vectors.Shape)
            && all.Sum(at => (Entry(others, at) - Entry(vectors, at) * phases[(int)wanted[at % wanted.Count]]).Magnitude)
                <= Rounding * all.Sum(at => Entry(vectors, at).Magnitude);
    }

    private static Complex Entry(RuleArray array, int at) => array.Kind == ArrayKind.Complex ? array.AsComplex[at] : array.Values[at];
}
