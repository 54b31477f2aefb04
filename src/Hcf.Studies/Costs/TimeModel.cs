using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>An epoch's work of each kind, and from that its time.</summary>
/// <remarks>
/// The nanoseconds of each kind are a least-squares fit to timed runs. The benchmark <c>growth</c> shows how well it holds.
/// </remarks>
internal record struct TimeModel(
    double Toeplitz,
    double Products,
    double SiteSteps,
    double Samples,
    double Balancing,
    double DualSteps,
    double Combining,
    double Clusters,
    double LocalPairs,
    double Packets,
    double Hops,
    double Symbols,
    double Exchanges)
{
    public readonly double Seconds => 1e-9 * (
        3000 + 0.19 * Toeplitz + 0.5 * Products + 75 * SiteSteps + 6.6 * Samples + 12 * Balancing + 3.2 * DualSteps + 0.3 * Combining
        + 600 * Clusters + 55 * LocalPairs + 15 * Packets + 10 * Hops + 28 * Symbols + 660 * Exchanges);

    public static TimeModel Of(Workload work)
    {
        (double chunks, double users, double sites) = (work.Chunks, work.Users, work.Sites);
        // The recursions slow down as their vectors outgrow each cache.
        double toeplitz = chunks * work.Squares * (1 + work.Largest / 4000), tile = 8 * chunks * chunks;
        double balancing = users * users * (chunks + 4);
        TimeModel time = new() { Toeplitz = 16 * toeplitz, SiteSteps = 3 * sites * chunks };
        time.Products = tile * (4 * work.Antennas * Math.Min(work.Served / chunks, 1) + sites);
        (time.Packets, time.Hops) = (work.Packets, work.Hops);

        double heardBlocks = work.Kinds * work.Blocks;
        time.Toeplitz += heardBlocks * toeplitz * (4 + 10 * work.Leading);
        time.SiteSteps += heardBlocks * sites * chunks;
        time.Samples += heardBlocks * work.Antennas * (3 * work.Pilots + users);
        foreach (Scheme scheme in work.Experiment.Schemes.Where(scheme => scheme.Link == Link.Downlink))
        {
            bool isPerSite = scheme.IsClosedForm || scheme.Processing == Processing.Local;
            if (scheme.Rule.Goal == Goal.Sum)
            {
                double cluster = sites * work.Served / users, newton = 2 * users * cluster * cluster + sites * sites * sites / 5;
                time.DualSteps += (scheme.IsClosedForm ? 200 : 60) * (newton + users * users * (isPerSite ? cluster : 1));
            }

            double steps = !isPerSite ? 0 : scheme.IsMaxMin ? 10 : 0.5;
            time.DualSteps += steps * work.ClusterSites * (tile + 16 + chunks * work.Partners * (2 + work.Partners / 2));

            // Once a solve's matrix has outgrown the caches, it waits for memory.
            time.Balancing += scheme.IsMaxMin ? 2 * balancing * (1 + users / 600) : 0;
        }

        foreach (IGrouping<Method, Scheme> method in work.Methods)
        {
            bool local = method.Key.Processing == Processing.Local;
            double reforms = method.Any(Workload.Reforms) ? 3 * work.Blocks : 0;
            double passes = work.Blocks * (local ? 1 : method.DistinctBy(scheme => scheme.Link).Count()) + reforms;
            time.Toeplitz += passes * 5 * toeplitz;
            time.Products += passes * tile * (work.Squares / 2 + 5 * work.Antennas + (local ? 12 * sites : 0));
            time.SiteSteps += passes * sites * chunks;
            if (local)
            {
                time.LocalPairs += sites * work.Served * users * (work.Blocks / 20 + method.Count()) + 1000 * users * method.Count();
            }
            else
            {
                time.Balancing += work.Blocks * balancing * method.Where(scheme => scheme.Link == Link.Uplink).Sum(Balances);
            }

            if (method.Key.NewCombiner is not null)
            {
                time.AddCombiner(work, method.Key, Math.Ceiling(work.Blocks / 8) + reforms, 1 + reforms);
            }
        }

        if (work.Experiment.SendsSignals)
        {
            time.AddSignals(work, toeplitz);
        }

        return time;
    }

    /// <summary>What an uplink rule does in each block, counted in max-min solves of two.</summary>
    private static double Balances(Scheme scheme) => !scheme.IsSolved ? 0 : scheme.IsMaxMin && scheme.AdaptsToEachBlock ? 0.5 : 1;

    private void AddSignals(Workload work, double toeplitz)
    {
        Experiment experiment = work.Experiment;
        double sendings = experiment.Blocks * experiment.Schemes.Count,
            perSample = 1 + work.Users / 16 + (experiment.Fronthaul.Bits is null ? 0 : 1);
        Toeplitz += toeplitz * (8 + 14 * experiment.Blocks);
        Symbols += (sendings * experiment.Scenario.CoherenceBlock + 4 * experiment.Blocks * work.Pilots) * work.Antennas * perSample;
        Samples += experiment.Blocks * work.Pilots * work.Pilots * (work.Sites + work.Antennas / 8);
        Exchanges += (sendings + experiment.Blocks) * work.Sites * (1 + work.Users / 8);
        foreach (Scheme scheme in experiment.Schemes.Where(scheme => scheme.Definition.NewCombiner is not null))
        {
            AddCombiner(work, scheme.Definition, experiment.Blocks);
        }
    }

    private void AddCombiner(Workload work, Method method, double batches, double factorings = 1)
    {
        bool local = method.Processing == Processing.Local;
        double users = work.Users, clusters = local ? work.Sites : work.Clustered ? users : 1;
        double antennas = local ? work.Antennas / work.Sites : work.Antennas * work.Served / users, rank = Math.Min(antennas, users);
        double wanted = local ? work.Served : users / clusters;
        double solve = method.Name == "zf" ? 10 * users * users * (antennas + users) : 2 * rank * antennas * users + rank * rank * rank;
        Combining += batches * clusters * (solve + 4 * wanted * rank * (antennas + rank) + 8 * antennas * users);
        Samples += 2 * work.Blocks * work.Antennas * users;
        Clusters += clusters * (local ? users : work.Sites);
        if (Workload.Whitens(method))
        {
            double copies = work.Clustered && !local ? work.Served : 1;
            Combining += batches * 3 * (work.Squares + 4 * work.Antennas) * (copies + 1) * users;
            Combining += factorings * (work.Cubes / 6 + 60 * work.Squares);
        }
    }
}
