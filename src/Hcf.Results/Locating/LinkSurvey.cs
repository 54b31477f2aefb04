using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>One fronthaul link's load and packet statistics, over both directions.</summary>
/// <param name="LatencyP99Us">From a packet's last sample until it has crossed this link. Null if no packet crosses it.</param>
/// <param name="LateShare">The share of packets that leave this link after their deadline, even if an earlier link delayed them.</param>
/// <param name="LostShare">The share of packets that this link loses, or drops because its buffer is full.</param>
internal sealed record LinkSurvey(Processing Processing, LinkLoad Load, double? LatencyP99Us, double LateShare, double LostShare)
{
    private static readonly string[] Columns =
    [
        "processing", "site", "name", "parent", "fibre_km", "sites_behind", "uplink_gbps", "downlink_gbps", "peak_utilisation",
        "latency_p99_us", "late_share", "lost_share", "cell", "cut_off",
    ];

    /// <summary>Surveys every link of one epoch under each kind of processing. The busiest link comes first.</summary>
    public static LinkSurvey[] Of(Case @case, int epoch, IRuleHost? rules = null)
    {
        LinkSimulator trial = new(@case.ToSimulation(), rules);
        Tally[][] tallies = Array.ConvertAll(trial.Transports, _ => Array.ConvertAll(trial.Drop.Shape.Sites, _ => new Tally()));

        // The epoch is simulated twice. The first pass counts the packets, so the second pass needs to keep only the slowest 1%.
        foreach (Action<Tally, Hop> pass in new Action<Tally, Hop>[] { (tally, hop) => tally.Count(hop), (tally, hop) => tally.Time(hop) })
        {
            foreach ((Transport links, Tally[] each) in trial.Transports.Zip(tallies))
            {
                links.Network.Observer = hop => pass(each[hop.Link], hop);
            }

            trial.Simulate(epoch);
        }

        return
        [
            .. trial.Transports.Zip(tallies)
                .SelectMany(kind => kind.First.LoadOfEach().Select(load => kind.Second[load.Site].Of(kind.First.Processing, load)))
                .OrderByDescending(link => link.Load.Gbps).ThenBy(link => (link.Processing, link.Load.Site)),
        ];
    }

    public static void WriteCsv(Stream stream, IReadOnlyList<string>? names, LinkSurvey[] links) => CsvRows.Write(stream, Columns, csv =>
    {
        foreach ((Processing processing, LinkLoad load, double? latency, double late, double lost) in links)
        {
            csv.Field(ValueText.Plain(processing)).Field(load.Site).Field(names?[load.Site] ?? "")
                .Field(load.Parent == Wiring.Hub ? null : (double?)load.Parent).Field(load.FibreKm).Field(load.SitesBehind)
                .Field(load.UplinkGbps).Field(load.DownlinkGbps).Field(load.Utilisation).Field(latency).Field(late).Field(lost)
                .Field(load.Cell).Field(load.IsCutOff ? 1 : 0).EndRow();
        }
    });

    private sealed class Tally
    {
        private long _crossed, _late, _lost;
        private SmallestValues? _slowest;

        public void Count(Hop hop)
        {
            bool crossed = hop.Result == HopResult.Crossed;
            _crossed += crossed ? 1 : 0;
            _late += crossed && hop.IsLate ? 1 : 0;
            _lost += crossed ? 0 : 1;
        }

        public void Time(Hop hop)
        {
            if (hop.Result == HopResult.Crossed)
            {
                (_slowest ??= new((int)(_crossed - Deliveries.P99Rank(_crossed)))).Add(hop.Packet.Ready - hop.ArrivalUs);
            }
        }

        public LinkSurvey Of(Processing processing, LinkLoad load)
        {
            double packets = Math.Max(1, _crossed + _lost);
            return new(processing, load, 0 - _slowest?.Pop(), _late / packets, _lost / packets);
        }
    }
}
