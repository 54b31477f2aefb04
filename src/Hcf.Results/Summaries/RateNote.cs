using Hcf.Radio;

namespace Hcf.Results;

/// <summary>The note below every table that has rates in Mb/s.</summary>
internal static class RateNote
{
    /// <summary>Returns no note if the uplink and the downlink share the band in every case.</summary>
    public static string[] Of(IEnumerable<CaseSummary> cases)
    {
        bool[] isShared = [.. cases.Select(summary => summary.Case.Case.Deployment.AirInterface.Prelog == Prelog.Tdd)];
        return Array.TrueForAll(isShared, each => each) ? [] :
        [
            $"{(isShared.Contains(true) ? "Except under \"tdd\", the" : "The")} SE and the Mb/s assume that each direction "
            + "uses the whole band. To share the band between uplink and downlink, set radio.prelog = \"tdd\".",
        ];
    }
}
