using Akka.Configuration;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>What a pool accepts. cluster-config/hcf.conf explains the two limits.</summary>
internal sealed record PoolLimits(int MostRuns, int StudyBytes, bool AllowsCode)
{
    private const int LongestOwner = 64;

    public static PoolLimits From(Config config, bool allowsCode) =>
        new(config.GetInt("hcf.pool.most-runs"), config.GetInt("hcf.pool.study-bytes"), allowsCode);

    /// <summary>Refuses an offer that the pool could never run. The length of the queue is not checked here.</summary>
    public void Check(Offer offer)
    {
        RequirePlainName("owner", offer.Owner);
        RequirePlainName("study's name", offer.Study);
        if (offer.Owner.Trim().Length is 0 or > LongestOwner)
        {
            throw new BadInputException($"the owner must have 1 to {LongestOwner} characters. Give another one with --owner.");
        }

        if (offer.Priority is < -Offer.MostPriority or > Offer.MostPriority)
        {
            throw new BadInputException($"the priority must be from {-Offer.MostPriority} to {Offer.MostPriority}.");
        }

        if (offer.Bytes <= 0 || offer.Bytes > StudyBytes)
        {
            throw new BadInputException(
                $"the study has {offer.Bytes} bytes with all its cases, and the limit hcf.pool.study-bytes is {StudyBytes}. "
                + "Send the sweep in several pieces, and join their folders with \"hcf merge\".");
        }

        CheckCode(offer.NeedsCode);
    }

    public void CheckCode(bool needsCode)
    {
        if (needsCode && !AllowsCode)
        {
            throw new BadInputException(
                "the study has own rules, and the pool runs no code. Its operator must start it with --allow-code.");
        }
    }

    /// <summary>Only a name's letters and digits reach the folder's name. A path is refused so that nobody relies on it.</summary>
    private static void RequirePlainName(string what, string name)
    {
        if (name is ['/' or '\\', ..] || name.Split('/', '\\').Contains(".."))
        {
            throw new BadInputException(
                $"the {what} {Wording.Quote(name)} is a path that leaves the pool's folder. "
                + "A client chooses no path there. Give a plain name.");
        }
    }
}
