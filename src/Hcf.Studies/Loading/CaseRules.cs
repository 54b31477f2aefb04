using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>What must hold between the keys of a case.</summary>
internal static class CaseRules
{
    public static void Check(Case @case, SweepPoint point, long memoryBytes)
    {
        CheckSizes(@case, point);
        CheckPlaces(@case.Scenario, point);
        ChannelRules.Check(@case, point);
        CheckPilots(@case.Scenario, point);
        CheckSchemes(@case, point);
        CheckPackets(@case.Fronthaul, point);
        StreamRules.Check(@case, point);
        double needed = CaseCost.Of(@case).WorkerBytes;
        if (needed > memoryBytes)
        {
            throw point.Fault(
                $"\"{@case.Architecture}\" needs {Wording.Bytes(needed)} of memory for one worker, and the limit here is " +
                $"{Wording.Bytes(memoryBytes)}. Lower {Keys.Users} or {Keys.Antennas}" +
                $"{(@case.Fronthaul.LinksAreIdeal ? "" : ", or put fewer packets into a frame")}.",
                Keys.Users, Keys.Antennas, Keys.SitesFile, Keys.UsersFile, Keys.Mtu);
        }
    }

    private static void CheckSizes(Case @case, SweepPoint point)
    {
        Scenario scenario = @case.Scenario;
        if (scenario.GivenSites is not null)
        {
            return;
        }

        if (scenario.CentralAntennas > Limits.AntennasPerSite)
        {
            throw point.Fault(
                $"{Keys.Antennas} {scenario.Antennas} puts {scenario.CentralAntennas} antennas on the cBS of \"{@case.Architecture}\", " +
                $"and the limit for a site is {Limits.AntennasPerSite}. Use fewer, or leave that architecture out.",
                Keys.Antennas, Keys.CentralShare);
        }

        int sites = scenario.EdgeSites + (scenario.HasCentralSite ? 1 : 0);
        if (sites > Limits.Sites)
        {
            throw point.Fault(
                $"{Keys.Antennas} {scenario.Antennas} makes {sites} sites in \"{@case.Architecture}\", and the limit is {Limits.Sites}. " +
                $"Use fewer, or raise {Keys.ApAntennas}.",
                Keys.Antennas, Keys.ApAntennas);
        }
    }

    // Map coordinates put one half of the network far from the half that is dropped around the origin, and every SE would be near 0.
    private static void CheckPlaces(Scenario scenario, SweepPoint point)
    {
        (Key key, IEnumerable<Position>? places) = scenario switch
        {
            { GivenSites: { } sites, GivenUsers: null } => (Keys.SitesFile, sites.Select(site => site.Position)),
            { GivenSites: null, GivenUsers: { } users } => (Keys.UsersFile, users),
            _ => (Keys.SitesFile, null),
        };
        double reach = GivenPlaces.OtherFrameM + (scenario.Shape == AreaShape.Disc ? scenario.RadiusM : scenario.SideM);
        if (scenario.Links is null && places?.All(place => double.Hypot(place.X, place.Y) > reach) == true)
        {
            throw point.Fault(
                $"every place in {key} is more than {GivenPlaces.OtherFrameM / 1000} km outside the area, " +
                $"which is centred on the origin. Set {Keys.Centre} = \"sites\".",
                key);
        }
    }

    private static void CheckPilots(Scenario scenario, SweepPoint point)
    {
        if (scenario.PilotLength >= scenario.CoherenceBlock)
        {
            bool isDefault = point.Find(Keys.PilotLength) is null;
            throw point.Fault(
                $"{Keys.PilotLength} {scenario.PilotLength}{(isDefault ? $", the default with {Keys.Users} {scenario.Users}," : "")} " +
                $"leaves no data symbols in {Keys.CoherenceBlock} {scenario.CoherenceBlock}. " +
                $"Set it to {scenario.CoherenceBlock - 1} or less, or lengthen the block.",
                isDefault ? [Keys.CoherenceBlock, Keys.Users, Keys.UsersFile] : [Keys.PilotLength, Keys.CoherenceBlock]);
        }
    }

    private static void CheckSchemes(Case @case, SweepPoint point)
    {
        Scheme neediest = @case.Schemes.MaxBy(scheme => scheme.MinimumBlocks)!;
        if (@case.Blocks < neediest.MinimumBlocks)
        {
            throw point.Fault(
                $"{neediest} averages over blocks and needs at least {neediest.MinimumBlocks}, but {Keys.Blocks} is {@case.Blocks}.",
                Keys.Blocks, Keys.Schemes);
        }

        Scenario scenario = @case.Scenario;
        if (ModelWarnings.WithoutSymbols(@case) is { } lack && (@case.Fidelity == Fidelity.Signal || scenario.Prelog == Prelog.Tdd))
        {
            throw point.Fault(
                $"{lack}{(@case.Fidelity == Fidelity.Signal ? " in signal fidelity" : ", so its SE would be 0")}. "
                + "Change the share, or leave that scheme out.",
                Keys.UplinkShare, Keys.PilotLength, Keys.CoherenceBlock);
        }
    }

    private static void CheckPackets(FronthaulSettings fronthaul, SweepPoint point)
    {
        if (fronthaul is { Codec: Codec.Bfp, Bits: 1 })
        {
            throw point.Fault($"{Keys.Bits} 1 is too few for the codec \"bfp\", which takes 2 to 16.", Keys.Bits, Keys.Codec);
        }

        PacketFormat format = new(fronthaul);
        if (fronthaul.Mtu < format.LeastMtu)
        {
            string unit = format.Unit > 1 ? $"group of {format.Unit} samples" : "sample";
            throw point.Fault(
                $"{Keys.Mtu} {fronthaul.Mtu} has no room for {FronthaulSettings.HeaderBytes} B of headers and one {unit} " +
                $"at {format.Bits} bits. Use at least {format.LeastMtu}.",
                Keys.Mtu);
        }
    }
}
