using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The bytes of a worker's large tables, counted from their shapes.</summary>
internal static class MemoryModel
{
    /// <summary>The bytes of one complex number in each of the eight blocks of a batch.</summary>
    private const double BatchBytes = 128;

    public static double Bytes(Workload work)
    {
        Simulation simulation = work.Simulation;
        double users = work.Users;
        double padded = 8 * work.Chunks;
        double vectors = 16 * padded * work.Antennas, perSite = 8 * padded * work.Sites, pairs = 8 * padded * padded;
        double los = work.Channel.IsRician ? 1 : 0;
        double dense = 8 * work.DenseSquares * padded * (3 + 1.5 * work.PilotChunkShare + (simulation.SendsSignals ? 1 : 0));
        double bytes = simulation.EpochsAtOnce()
            * (work.Kinds * ((4 + los + 2.5 * work.PilotChunkShare) * vectors + dense + 2000 * work.Sites)
                + (4 + 3 * los) * perSite + pairs);
        bytes += 8 * work.ScatteringTerms + (simulation.Deployment.Sites.HaveStandardModel ? 4 * pairs : 0);
        bytes += 12 * 16 * padded * work.Largest + 4000 * work.Sites + 8 * work.Largest * Math.Min(3 * work.Largest, 1200);
        bytes += simulation.Schemes.Count * (3 * perSite + 4 * pairs);
        bytes += 16 * (8 + Math.Min(work.Blocks, PilotSignals.BlocksAtOnce(work.Antennas, work.Pilots))) * work.Pilots * work.Antennas;
        if (work.Methods.Any(method => method.Key.Processing == Processing.Central && UsesBatches(work, method.Key)))
        {
            bytes += BatchBytes * users * (work.KeepsEstimates ? work.Antennas : 2 * work.Largest) + (work.Blocks > 1 ? 24 * pairs : 0);
        }

        double perSlot = 8 * padded * work.ClusterSites;
        bytes += simulation.Schemes.Any(scheme => scheme.IsClosedForm) ? perSlot * (padded + 2 * work.CoPilotUsers) : 0;
        foreach (Scheme scheme in simulation.Schemes)
        {
            bytes += scheme.Rule.SpansBlocks ? work.Blocks * (pairs + 16 * padded + 400 + (work.UsersMove ? pairs + 200 * padded : 0)) : 0;
            bytes += work.Deployment.Drifts ? DriftBytes(work, scheme, perSlot * padded, pairs) : 0;
            bytes += scheme is { Link: Link.Downlink, Processing: Processing.Local, IsSolved: true }
                ? perSlot * (padded + 4 * work.CoPilotUsers)
                : 0;
            bytes += scheme is { Link: Link.Downlink, Rule.Goal: Goal.Sum } ? 8 * work.Sites * (2 * work.Sites + work.Served * users) : 0;
        }

        foreach (IGrouping<Method, Scheme> method in work.Methods)
        {
            bytes += MethodBytes(work, method.Key) * (method.Any(Workload.RecomputesVectors) ? 2 : 1) * (simulation.SendsSignals ? 3 : 1);
        }

        // Each site has K × K tables for its streams, beams and messages, and three tables for its estimates and vectors.
        bytes += work.Streams.Length
            * (BatchBytes * users * (6 * users * (work.Sites + 1) + 4 * work.Antennas) + 16 * work.Squares + 24 * pairs);

        // An arrival needs one byte. It is counted as eight, so that the memory limit also keeps this table within an array.
        bytes += 150 * work.Packets.Held + 8 * work.Packets.Slots * work.Sites;
        bytes += OwnRuleBytes(work);
        double samples = work.Deployment.AirInterface.CoherenceBlock * (work.Antennas + users), pilotBook = 16 * work.Pilots * work.Pilots;
        return bytes + (simulation.SendsSignals ? 4 * vectors + 100 * samples + 3 * pilotBook : 0);
    }

    /// <summary>The fresh terms of moving users, and the terms that max-min rebuilds in each round.</summary>
    /// <param name="terms">The bytes of all C².</param>
    /// <param name="pairs">The bytes of a table with an entry for each pair of users.</param>
    private static double DriftBytes(Workload work, Scheme scheme, double terms, double pairs)
    {
        int fresh = work.UsersMove ? 1 : 0, local = scheme.Processing == Processing.Local ? 1 : 0;
        int tables = scheme is { Link: Link.Downlink, Definition.HasSitePowers: true } ? fresh + (scheme.IsSolved ? 1 : local) : 0;
        return tables * terms + (4 + 8 * fresh) * pairs + fresh * local * 24 * work.Sites * work.Served * work.Users;
    }

    /// <summary>The interpreters, and a few copies of a method's arguments. What a rule itself allocates is not known.</summary>
    private static double OwnRuleBytes(Workload work)
    {
        const double InterpreterBytes = 60e6;
        IEnumerable<OwnRule> rules = work.Deployment.Rules.Where(rule => work.Simulation.OwnRules.Any(each => each.Rule == rule.Name));
        double antennas = work.Methods.Select(method => method.Key.IsOwn ? work.SolvesOf(method.Key).Antennas : 0).DefaultIfEmpty().Max();
        return InterpreterBytes * rules.DistinctBy(rule => rule.Code?.Language).Count()
            + 4 * (2 * BatchBytes * antennas * work.Users + 8 * Math.Min(2 * antennas * antennas, RuleArguments.MostValues));
    }

    private static bool UsesBatches(Workload work, Method method) => work.Blocks > 1 || method.NewCombiner is not null;

    private static double MethodBytes(Workload work, Method method)
    {
        double bytes = BatchBytes * work.Chunks * 4 * (48 + work.Largest) + 24 * work.Users * work.Users;
        bytes += UsesBatches(work, method) ? BatchBytes * work.ServedAntennas + 300 * work.Sites : 0;
        if (method.Processing == Processing.Local)
        {
            // The moments in a message become garbage after use. The garbage collector lets as much again accumulate.
            bytes += 3 * 8 * work.Sites * work.Served * (work.Users + 2 * work.CoPilotUsers + 2)
                + 3 * BatchBytes * work.Users * work.Largest;
        }

        if (method.NewCombiner is null)
        {
            return bytes;
        }

        // The work space is sized for the largest cluster.
        Solves solves = work.SolvesOf(method);
        double antennas = Math.Min(2 * solves.GroupSize * solves.Antennas + work.Largest, work.Antennas);
        double rank = Math.Min(antennas, Math.Min(1.5 * solves.Estimated, work.Users)), grams = solves.GroupSize;
        bytes += BatchBytes * (antennas * (solves.Estimated + grams * solves.Served) + grams * rank * rank / 2);
        bytes += method.Solver == SolverKind.PseudoInverse ? 2 * BatchBytes * work.Users * work.Users : 0;
        double matrices = solves.Estimated < work.Users ? solves.AllAntennas / work.Antennas : 1;
        return bytes
            + (method.Solver == SolverKind.WhitenedRidge
                ? 16 * (matrices > 1 ? solves.AllSquares : work.Squares) + 1600 * matrices * work.Sites : 0);
    }
}
