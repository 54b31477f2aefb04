using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The number of operations of each kind in an epoch, and the time that they take.</summary>
/// <remarks>The nanoseconds per operation are a least-squares fit to timed runs. The benchmark <c>growth</c> shows its accuracy.</remarks>
internal record struct TimeModel(
    double Toeplitz,
    double Products,
    double SiteSteps,
    double Calls,
    double Samples,
    double Balancing,
    double DualSteps,
    double Combining,
    double Clusters,
    double LocalPairs,
    double Packets,
    double Hops,
    double BackgroundFrames,
    double Symbols,
    double Exchanges,
    double DenseSteps,
    double LinkSteps)
{
    public readonly double Seconds => 1e-9 * (
        3000 + 0.3 * Toeplitz + 0.54 * Products + 500 * SiteSteps + 23 * Calls + 1.5 * Samples + 5 * Balancing + 2 * DualSteps
        + 0.29 * Combining + 350 * Clusters + 12 * LocalPairs + 10 * Packets + 7 * Hops + 2.7 * Symbols + 650 * Exchanges
        + 1.3 * DenseSteps + 200 * LinkSteps + 12 * BackgroundFrames);

    public static TimeModel Of(Workload work)
    {
        double chunks = work.Chunks;
        double users = work.Users;
        double sites = work.Sites;
        // The recursions become slower as their vectors exceed each cache level.
        double toeplitz = chunks * work.Squares * (1 + work.Largest / 4000), tile = 8 * chunks * chunks;
        double balancing = users * users * (chunks + 4);
        TimeModel time = new() { Toeplitz = 13 * toeplitz, SiteSteps = 3 * sites * chunks };
        time.Packets = work.Packets.Sent;
        time.Hops = work.Packets.Hops;
        time.BackgroundFrames = work.Packets.Background;
        time.Products = work.Deployment.Propagation.DecorrelationM > 0 ? tile * (sites + users) : 0;
        double dense = 0.3 * work.DenseCubes * (1 + work.Largest / 1000) + 6 * work.DenseSquares;
        time.DenseSteps = chunks * (work.Kinds * (dense + work.Scattering / 4) + users * work.DenseSquares / 2);
        time.LinkSteps = sites * users
            * work.Deployment.Sites.PathLossModels.Select(model => model.StepsPerLink(users)).DefaultIfEmpty().Max();
        bool hasClosedForm = work.Simulation.Schemes.Any(scheme => scheme.IsClosedForm);
        time.Products += hasClosedForm ? users * work.ServedChunks * (4 * work.Antennas + sites) : 0;

        double pilotRows = work.Kinds * Math.Min(work.Blocks * work.PilotChunkShare * chunks, work.Batches * Math.Min(work.Pilots, users));
        time.Toeplitz += 10 * pilotRows * toeplitz / chunks;
        time.SiteSteps += pilotRows * work.SiteCalls;
        time.Samples += work.Kinds * work.Blocks * work.Antennas * 3 * work.Pilots;
        foreach (Scheme scheme in work.Simulation.Schemes.Where(scheme => scheme.Link == Link.Downlink))
        {
            bool isPerSite = scheme.IsClosedForm || scheme.Processing == Processing.Local;
            if (scheme.Rule.Goal == Goal.Sum)
            {
                double cluster = sites * work.Served / users, newton = 2 * users * cluster * cluster + sites * sites * sites / 5;
                time.DualSteps += (scheme.IsClosedForm ? 200 : 60) * (newton + users * users * (isPerSite ? cluster : 1));
            }

            double steps = (!isPerSite ? 0 : scheme.IsMaxMin ? 10 : 0.5) * (work.Deployment.Drifts ? 2 : 1);
            double leaks = work.CoPilotUsers * (2 + Math.Min(work.CoPilotUsers, work.ClusterSites) / 2);
            time.DualSteps += steps * work.ClusterSites * (tile + 16 + chunks * leaks);

            // A solve becomes memory-bound when its matrix exceeds the caches.
            time.Balancing += scheme.IsMaxMin ? 2 * balancing * (1 + users / 700) : 0;
        }

        foreach (IGrouping<Method, Scheme> method in work.Methods)
        {
            bool local = method.Key.Processing == Processing.Local;
            double recomputations = method.Any(Workload.RecomputesVectors) ? 3 * work.Blocks : 0;
            if (local)
            {
                time.AddEstimates(work, work.Batches * users);
                time.Products += work.Batches
                    * (users * (2.5 * work.ServedAntennas + 2 * sites * work.Served) + (chunks + 8) * work.ServedSquares / 2);
                time.LocalPairs += (sites * work.Served + 1000) * users * method.Count();
                time.Balancing += 30 * balancing * method.Count(scheme => scheme is { Link: Link.Uplink, Rule.Goal: Goal.Sum });
            }
            else
            {
                int passes = method.Where(scheme => !scheme.HasBestSinr(work.UsersMove)).DistinctBy(scheme => scheme.Link).Count();
                time.AddProjections(work, work.Blocks, passes);
                time.AddProjections(work, 1, recomputations);
                time.Balancing += work.Blocks * balancing * method.Where(scheme => scheme.Link == Link.Uplink)
                    .Sum(scheme => Balances(scheme) + (work.UsersMove ? AgedBalances(scheme) : 0));
            }

            if (method.Key.NewCombiner is not null)
            {
                time.AddCombiner(work, method.Key, work.Batches + recomputations, 1 + recomputations);
            }
        }

        // The forms vᴴRv of moving users add about this share to the projections.
        time.Products *= work.UsersMove && work.Methods.Length > 0 ? 1.4 : 1;
        foreach (IGrouping<Method, Scheme> method in work.Streams)
        {
            time.AddStreams(work, hasDownlink: method.Any(scheme => scheme.Link == Link.Downlink));
        }

        if (work.Simulation.SendsSignals)
        {
            time.AddSignals(work, toeplitz);
        }

        return time;
    }

    /// <summary>The work of an uplink power rule in one block. One max-min solve counts as 0.5.</summary>
    private static double Balances(Scheme scheme) => !scheme.IsSolved ? 0 : !scheme.IsMaxMin ? 1 : scheme.AdaptsToEachBlock ? 0.5 : 0.2;

    /// <summary>The additional work for the nodes of moving users, in the same unit.</summary>
    private static double AgedBalances(Scheme scheme) => !scheme.IsSolved ? 0.3 : scheme.AdaptsToEachBlock ? 2 : 18;

    /// <param name="rows">The number of rows. A row is eight channel estimates at every site.</param>
    private void AddEstimates(Workload work, double rows)
    {
        Toeplitz += rows * 2 * work.Squares;
        Calls += rows * (work.SiteCalls + work.Antennas / 4);
    }

    /// <summary>The lanes of a row hold either blocks or users. The layout with fewer rows is used.</summary>
    private void AddProjections(Workload work, double blocks, double passes)
    {
        double batches = Math.Ceiling(blocks / 8);
        bool usersInLanes = blocks == 1 || blocks * work.ServedChunks < batches * work.Served;
        double rows = passes * (usersInLanes ? blocks * work.ServedChunks : batches * work.Served);
        AddEstimates(work, passes * (usersInLanes ? blocks * work.Chunks : batches * work.Users));
        double squares = work.ServedSquares / work.Served;
        double antennas = work.ServedAntennas / work.Served;
        Toeplitz += 2.5 * (rows * squares + passes * work.Squares * work.Chunks * (usersInLanes ? blocks : batches));
        Products += rows * work.Users * (squares / 2 + 5 * antennas + 4 * work.Sites);
        Samples += passes * blocks * work.Users * ((usersInLanes ? work.Antennas : 0) + work.Users) / 4;
    }

    private void AddStreams(Workload work, bool hasDownlink)
    {
        double users = work.Users;
        double streams = work.StreamsOfLink;
        double rounds = hasDownlink && work.Simulation.Fronthaul.StreamBits is not null ? 2 : 1;
        double batches = work.Batches * (rounds + (work.Simulation.SendsSignals ? 1 : 0));
        AddEstimates(work, batches * users);
        Combining += work.Cubes / 6 + batches * users * (4 * work.Squares + 8 * users * (work.Antennas + 3 * users));
        Combining += batches * work.Sites * streams * streams * (60 * users + 300);
        Exchanges += batches * work.Sites * (hasDownlink ? 6 : 3);
        if (hasDownlink)
        {
            AddProjections(work, work.Blocks, rounds);
            Combining += work.Batches * (3 * rounds - 2) * users * users * (16 * work.Sites * streams + 8 * work.Antennas);
        }
    }

    private void AddSignals(Workload work, double toeplitz)
    {
        Simulation simulation = work.Simulation;
        double transmissions = simulation.Blocks * simulation.Schemes.Count,
            perSample = 1 + work.Users / 16 + (simulation.Fronthaul.Bits is null ? 0 : 0.4);
        Toeplitz += toeplitz * (8 + 14 * simulation.Blocks);
        Symbols += (transmissions * work.Deployment.AirInterface.CoherenceBlock + 4 * simulation.Blocks * work.Pilots)
            * work.Antennas * perSample;
        Samples += simulation.Blocks * work.Pilots * work.Pilots * (work.Sites + work.Antennas / 8);
        Exchanges += (transmissions + simulation.Blocks) * work.Sites * (1 + work.Users / 8);
        foreach (Scheme scheme in simulation.Schemes.Where(scheme => scheme.Definition.NewCombiner is not null))
        {
            // A site computes its own vectors again for each block.
            double solves = scheme.Processing == Processing.Local || Workload.RecomputesVectors(scheme) ? simulation.Blocks : 1;
            AddCombiner(work, scheme.Definition, Math.Max(solves, work.Batches), solves);
        }
    }

    private void AddCombiner(Workload work, Method method, double batches, double factorings)
    {
        Solves solves = work.SolvesOf(method);
        double estimated = solves.Estimated;
        double antennas = solves.Antennas;
        double rank = solves.Rank;
        double stacked = solves.AllAntennas, copies = stacked / work.Antennas;

        // The kernels come closer to the processor's peak speed on large matrices.
        double efficiency = Math.Min(1 + rank / 80, 2);
        Combining += batches * (method.Solver == SolverKind.PseudoInverse
            ? 10 * estimated * estimated * (stacked + solves.Count * estimated)
            : ((2 * stacked + (solves.GroupSize > 1 ? work.Sites * work.Served / 2 : 0)) * rank * estimated
                + solves.Count * rank * rank * rank) / efficiency);
        Combining += batches * (4 * solves.Count * solves.Served * rank * (antennas + rank) + 8 * stacked * estimated);
        if (method.Processing == Processing.Central)
        {
            AddEstimates(work, batches * estimated * (work.KeepsEstimates ? 1 : copies));
        }

        Clusters += solves.Count + work.Sites * work.Served / 4;
        if (method.Solver == SolverKind.WhitenedRidge)
        {
            double matrices = estimated < work.Users ? copies : 1;
            Combining += batches * 2 * ((solves.AllSquares + 4 * stacked) * estimated + work.ServedSquares + 4 * work.ServedAntennas);
            Combining += factorings * matrices * (work.Cubes / 6 + (20 + 4 * work.Chunks) * work.Squares);
            Clusters += factorings * matrices * work.Sites;
        }
    }
}
