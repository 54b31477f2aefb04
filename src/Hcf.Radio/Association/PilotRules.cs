namespace Hcf.Radio;

internal static class PilotRules
{
    public static Catalogue<PilotRule> All { get; } = new(new RoundRobinPilots(), new GreedyPilots(), new RandomPilots());
}

/// <summary>A pilot assignment that needs only the public view of a drop.</summary>
internal abstract class PublicPilotRule(string name) : PilotRule(name), IPilotRule
{
    public abstract int[] Pilots(IDrop drop);

    public sealed override void Assign(Drop drop, Span<int> pilots) => Pilots(drop.View).CopyTo(pilots);
}

/// <summary>User k gets pilot k mod τ_p.</summary>
internal sealed class RoundRobinPilots() : PublicPilotRule("round-robin")
{
    public override int[] Pilots(IDrop drop) => [.. Enumerable.Range(0, drop.Users).Select(k => k % drop.PilotLength)];

    public override double CoPilotUsers(double users, double pilots) => Math.Ceiling(users / pilots) - 1;
}

/// <summary>The first τ_p users get one pilot each. A later user takes the pilot with the least gain at its strongest site.</summary>
internal sealed class GreedyPilots() : PublicPilotRule("greedy")
{
    public override int[] Pilots(IDrop drop)
    {
        int[] pilots = new int[drop.Users];
        for (int k = 0; k < pilots.Length; k++)
        {
            pilots[k] = k < drop.PilotLength ? k : LeastContaminated(drop, k, pilots.AsSpan(0, k));
        }

        return pilots;
    }

    private static int LeastContaminated(IDrop drop, int user, ReadOnlySpan<int> earlierPilots)
    {
        int site = drop.StrongestSite(user);
        double[] gains = new double[drop.PilotLength];
        for (int j = 0; j < earlierPilots.Length; j++)
        {
            gains[earlierPilots[j]] += drop.Gain(j, site);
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
