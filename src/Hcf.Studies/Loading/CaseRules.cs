using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Refuses a case that cannot be run. The message names the keys that cause the problem, and a remedy.</summary>
/// <remarks><see cref="FronthaulValidation"/> has the conditions of the model. This class adds those that apply only to studies.</remarks>
internal static class CaseRules
{
    /// <summary>Checks what must hold before a case's deployment is resolved.</summary>
    public static void CheckCells(Case @case, SweepPoint point)
    {
        if (CellChecks.Of(@case.Scenario).FirstOrDefault() is { } problem)
        {
            throw CellMessages.Explain(problem, @case, point);
        }
    }

    public static void Check(Case @case, SweepPoint point, long memoryBytes)
    {
        CheckSizes(@case, point);
        CheckPlaces(@case.Scenario, @case.Deployment.Area, point);
        if (Validation.Of(@case.Deployment).Concat(FronthaulValidation.Of(@case.ToSimulation())).FirstOrDefault() is { } problem)
        {
            throw ProblemMessages.Explain(problem, @case, point);
        }

        CheckSymbols(@case, point);
        CheckParents(@case, point);
        double needed = CaseCost.Of(@case).WorkerBytes;
        if (needed > memoryBytes)
        {
            throw point.Fault(
                $"\"{@case.Architecture}\" needs {Wording.Bytes(needed)} of memory for one worker, and the limit here is " +
                $"{Wording.Bytes(memoryBytes)}. Lower {Keys.Users} or {Keys.Antennas}" +
                $"{(@case.LinksAreIdeal ? "" : ", or put fewer packets into a frame")}.",
                Keys.Users, Keys.Antennas, Keys.SitesFile, Keys.UsersFile, FronthaulKeys.Mtu);
        }
    }

    private static void CheckSizes(Case @case, SweepPoint point)
    {
        Scenario scenario = @case.Scenario;
        if (scenario.AllUsers > Ranges.MaxUsers)
        {
            throw point.Fault(
                $"{Keys.Users} {scenario.Users} in each of {scenario.Cells} cells makes {scenario.AllUsers} users, and the limit is " +
                $"{Ranges.MaxUsers}. Set it to {Ranges.MaxUsers / scenario.Cells} or less.",
                Keys.Users, CellKeys.Cells);
        }

        int sites = @case.Deployment.Sites.Count;
        if (scenario.GivenSites is not null)
        {
            if (sites > Ranges.MaxSites)
            {
                throw point.Fault(
                    $"with their sectors, the sites of {@case.SitesFile} are {sites} arrays, and the limit is {Ranges.MaxSites}.",
                    Keys.SitesFile, CellKeys.Sectors);
            }

            return;
        }

        if (scenario.CentralAntennas > Ranges.MaxAntennasPerSite)
        {
            throw point.Fault(
                $"{Keys.Antennas} {scenario.Antennas} puts {scenario.CentralAntennas} antennas on the cBS of \"{@case.Architecture}\", " +
                $"and the limit for a site is {Ranges.MaxAntennasPerSite}. Use fewer antennas, or leave that architecture out.",
                Keys.Antennas, Keys.CentralShare);
        }

        if (sites > Ranges.MaxSites)
        {
            throw point.Fault(
                $"{Keys.Antennas} {scenario.Antennas} makes {sites} sites in \"{@case.Architecture}\", and the limit is " +
                $"{Ranges.MaxSites}. Use fewer antennas, or raise {Keys.ApAntennas}.",
                Keys.Antennas, Keys.ApAntennas);
        }
    }

    // With map coordinates, the given sites or users are far from those that are dropped around the origin. Every SE would be near 0.
    private static void CheckPlaces(Scenario scenario, Area area, SweepPoint point)
    {
        (Key key, IEnumerable<Position>? places) = scenario switch
        {
            { GivenSites: { } sites, GivenUsers: null } => (Keys.SitesFile, sites.Select(site => site.Position)),
            { GivenSites: null, GivenUsers: { } users } => (Keys.UsersFile, users),
            _ => (Keys.SitesFile, null),
        };
        double reach = GivenPlaces.LargestGapM + (area.Shape == AreaShape.Disc ? 1 : 2) * area.ReachM;
        if (scenario.Links is null && places?.All(place => double.Hypot(place.X, place.Y) > reach) == true)
        {
            throw point.Fault(
                $"every position in {key} is more than {GivenPlaces.LargestGapM / 1000} km outside the area, " +
                $"which is centred on the origin. Set {Keys.Centre} = \"sites\".",
                key);
        }
    }

    private static void CheckSymbols(Case @case, SweepPoint point)
    {
        Scenario scenario = @case.Scenario;
        if (ModelWarnings.WithoutSymbols(@case) is { } cause && (@case.Fidelity == Fidelity.Signal || scenario.Prelog == Prelog.Tdd))
        {
            throw point.Fault(
                $"{cause}{(@case.Fidelity == Fidelity.Signal ? " in signal fidelity" : ", so its SE would be 0")}. "
                + "Change the share, or leave that scheme out.",
                Keys.UplinkShare, Keys.PilotLength, Keys.CoherenceBlock);
        }
    }

    private static void CheckParents(Case @case, SweepPoint point)
    {
        if (@case.Fronthaul.TopologyModel == Topologies.Given && @case.Deployment.Sites.Edges > 0
            && (@case.Scenario.GivenSites is null || @case.Places?.SitesFile?.HasParents != true))
        {
            throw point.Fault(
                $"{FronthaulKeys.Topology} \"given\" takes the wiring from the parent column of {Keys.SitesFile}, and " +
                $"{(@case.SitesFile is { } file ? $"{file} has none" : $"\"{@case.Architecture}\" has no such file")}. Leave the key out.",
                FronthaulKeys.Topology);
        }
    }
}
