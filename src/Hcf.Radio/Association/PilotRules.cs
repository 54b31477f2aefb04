namespace Hcf.Radio;

internal static class PilotRules
{
    public static Catalogue<PilotRule> All { get; } = new(new RoundRobinPilots(), new GreedyPilots(), new RandomPilots());
}

/// <summary>User k gets pilot k mod τ_p.</summary>
internal sealed class RoundRobinPilots() : PilotRule("round-robin")
{
    public override void Assign(Drop drop, Span<int> pilots)
    {
        for (int k = 0; k < pilots.Length; k++)
        {
            pilots[k] = k % drop.Shape.PilotLength;
        }
    }

    public override double CoPilotUsers(double users, double pilots) => Math.Ceiling(users / pilots) - 1;
}

/// <summary>The first τ_p users get one pilot each. A later user takes the pilot with the least gain at its strongest site.</summary>
internal sealed class GreedyPilots() : PilotRule("greedy")
{
    public override void Assign(Drop drop, Span<int> pilots)
    {
        for (int k = 0; k < pilots.Length; k++)
        {
            pilots[k] = k < drop.Shape.PilotLength ? k : LeastContaminated(drop, k, pilots[..k]);
        }
    }

    private static int LeastContaminated(Drop drop, int user, ReadOnlySpan<int> earlierPilots)
    {
        int site = drop.StrongestSite(user);
        double[] gains = new double[drop.Shape.PilotLength];
        for (int j = 0; j < earlierPilots.Length; j++)
        {
            gains[earlierPilots[j]] += drop.Gain[site, j];
        }

        return Array.IndexOf(gains, gains.Min());
    }
}

/// <summary>Each user gets a uniformly random pilot.</summary>
internal sealed class RandomPilots() : PilotRule("random")
{
    public override void Assign(Drop drop, Span<int> pilots)
    {
        for (int k = 0; k < pilots.Length; k++)
        {
            pilots[k] = (int)(drop.Stream(Purpose.PilotChoice, k).Uniform() * drop.Shape.PilotLength);
        }
    }
}
