using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The figures of one epoch's fronthaul, in the order in which they are stored.</summary>
internal enum FronthaulFigure
{
    Links,
    ScalarsPerBlock,
    PayloadGbps,
    WireGbps,
    FibreKm,
    PeakUtilisation,
    LatencyP99Us,
    LateShare,
    LostShare,
    Cost,
    BusiestLinkGbps,
    HopGbps,
}

/// <summary>Where one scheme's results start in an epoch's row. What does not apply is null, and takes no room.</summary>
/// <param name="Se">Each user's SE.</param>
/// <param name="Gap">A solved rule's gap or residual; the largest over the blocks.</param>
/// <param name="Saving">The share of all users' (uplink) or all sites' (downlink) power that is not used.</param>
/// <param name="CentralSaving">The same for the cBS alone.</param>
/// <param name="EdgeSaving">The same as a mean over the eAPs.</param>
/// <param name="Eta">Each user's uplink power coefficient, as a mean over the blocks.</param>
/// <param name="Evm">Each user's measured error power, then each user's predicted one; +∞ for a user whom nothing reaches.</param>
/// <param name="Unused">In place of a saving under equal power, where only a site without users or paths leaves any.</param>
internal sealed record SchemeSlots(
    int Se, int? Gap, int? Saving, int? CentralSaving, int? EdgeSaving, int? Eta, int? Evm, int? Unused = null);

/// <summary>
/// An epoch's results are one row of doubles, and a range of epochs is its rows end to end. This is part of the run format.
/// </summary>
internal sealed class EpochLayout
{
    public EpochLayout(Case @case)
    {
        Scenario scenario = @case.Scenario;
        Users = scenario.Users;
        Schemes =
        [
            .. @case.Schemes.Select(scheme => new SchemeSlots(
                Take(Users),
                TakeIf(scheme.IsSolved, 1),
                TakeIf(scheme.SavesPower, 1),
                TakeIf(scheme.SavesPower && scheme.Link == Link.Downlink && scenario.HasCentralSite, 1),
                TakeIf(scheme.SavesPower && scheme.Link == Link.Downlink && scenario.EdgeSites > 0, 1),
                TakeIf(scheme.SavesPower && scheme.Link == Link.Uplink, Users),
                TakeIf(@case.Fidelity == Fidelity.Signal, 2 * Users))),
        ];
        Figures = @case.HasShortRows ? (int)FronthaulFigure.BusiestLinkGbps : Enum.GetValues<FronthaulFigure>().Length;
        Fronthaul = [.. @case.Schemes.Select(scheme => scheme.Processing).Distinct().Order().Select(kind => (kind, Take(Figures)))];
        Schemes =
        [
            .. Schemes.Zip(@case.Schemes, (slots, scheme) =>
                slots with { Unused = TakeIf(!scheme.SavesPower && scheme.Link == Link.Downlink && !@case.HasShortRows, 1) }),
        ];
    }

    public int Users { get; }

    /// <summary>The doubles in one row.</summary>
    public int Width { get; private set; }

    /// <summary>How many of the <see cref="FronthaulFigure"/>s a row has.</summary>
    public int Figures { get; }

    /// <summary>In the order of the case's schemes.</summary>
    public IReadOnlyList<SchemeSlots> Schemes { get; }

    /// <summary>Where the <see cref="FronthaulFigure"/>s start, for each kind of processing that the schemes use.</summary>
    public IReadOnlyList<(Processing Processing, int Start)> Fronthaul { get; }

    /// <param name="kind">Its place in <see cref="Fronthaul"/>.</param>
    public void PutFronthaul(Span<double> row, int kind, FronthaulLoad load)
    {
        ReadOnlySpan<double> figures =
        [
            load.Links, load.ScalarsPerBlock, load.PayloadGbps, load.WireGbps, load.FibreKm,
            load.PeakUtilisation, load.LatencyP99Us, load.LateShare, load.LostShare, load.Cost, load.BusiestLinkGbps, load.HopGbps,
        ];
        figures[..Figures].CopyTo(row[Fronthaul[kind].Start..]);
    }

    /// <summary>For each value of a row with only some of the schemes, its place in this row.</summary>
    /// <param name="indices">Each of those schemes' place among this row's.</param>
    public int[] SourcesOf(EpochLayout fewer, int[] indices)
    {
        int[] sources = new int[fewer.Width];
        void Copy(int? to, int? from, int count)
        {
            for (int at = 0; to is not null && at < count; at++)
            {
                sources[to.Value + at] = from!.Value + at;
            }
        }

        foreach ((SchemeSlots to, SchemeSlots from) in fewer.Schemes.Zip(indices.Select(index => Schemes[index])))
        {
            Copy(to.Se, from.Se, Users);
            Copy(to.Gap, from.Gap, 1);
            Copy(to.Saving, from.Saving, 1);
            Copy(to.CentralSaving, from.CentralSaving, 1);
            Copy(to.EdgeSaving, from.EdgeSaving, 1);
            Copy(to.Eta, from.Eta, Users);
            Copy(to.Evm, from.Evm, 2 * Users);
            Copy(to.Unused, from.Unused, 1);
        }

        foreach ((Processing processing, int start) in fewer.Fronthaul)
        {
            Copy(start, Fronthaul.First(kind => kind.Processing == processing).Start, Figures);
        }

        return sources;
    }

    private int Take(int count) => (Width += count) - count;

    private int? TakeIf(bool applies, int count) => applies ? Take(count) : null;
}
