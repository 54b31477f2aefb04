using Hcf.Fronthaul;
using Hcf.Radio;
using static Hcf.Studies.Applicability;
using static Hcf.Studies.Key;
using static Hcf.Studies.ValueKind;

namespace Hcf.Studies;

internal static class FronthaulKeys
{
    private const string Auto = "auto";

    public static readonly Key Bits = OfFronthaul("fronthaul.bits", new("Bits per I or Q sample") { Counts = ("bit", "") },
        Whole(FronthaulValidation.Bits).OrNone(), "The bits for each of I and Q. With \"none\", samples are exact and count as 16 bits.",
        f => f.Bits, (f, v) => f with { Bits = v }, noEffect: UnlessSamples);

    public static readonly Key Codec = OfFronthaul("fronthaul.codec", "Codec", Choice<Codec>(),
        "The quantiser that codes the samples with fronthaul.bits.",
        f => f.Codec, (f, v) => f with { Codec = v }, UnlessBits);

    public static readonly Key StreamBits = OfFronthaul("fronthaul.stream_bits",
        new("Bits for a link's streams") { Counts = ("bit", "for streams") }, Whole(Ranges.StreamBits).OrNone(),
        "The total bits of one link's streams, for each of I and Q. With \"none\", streams are exact.",
        f => f.StreamBits, (f, v) => f with { StreamBits = v }, noEffect: UnlessStreams);

    public static readonly Key Topology = OfFronthaul("fronthaul.topology", "Topology", Choice(Topologies.All.Entries),
        "How the eAPs are wired to the cBS. The default is \"given\" if the sites file has a parent column.",
        f => f.TopologyModel, (f, v) => f with { TopologyModel = v });

    public static readonly Key LinkRate = OfFronthaul("fronthaul.link_gbps", new("Link rate", "Gb/s"),
        Number(FronthaulValidation.LinkGbps).OrNone(), "The rate of each direction of a link. With \"none\", there is no limit.",
        f => f.LinkGbps, (f, v) => f with { LinkGbps = v }, noEffect: c => UnlessSomeLinkLacks(c, site => site.LinkGbps, "link_gbps"));

    public static readonly Key Mtu = OfFronthaul("fronthaul.mtu", new("Largest packet", "bytes"), Whole(FronthaulValidation.Mtu),
        "The maximum size of a packet in bytes, including its 16 B of headers.", f => f.Mtu, (f, v) => f with { Mtu = v });

    /// <summary>It also applies without links, because the grid sets the Mb/s of every architecture.</summary>
    public static readonly Key Framing = OfCase("fronthaul.framing", "Framing", Choice<Framing>(),
        "How samples are put into packets: as an even flow, or for each symbol and antenna of the NR grid, as in O-RAN.",
        c => c.Fronthaul.Framing, (c, v) => c with { Fronthaul = c.Fronthaul with { Framing = v } });

    public static readonly Key Subcarrier = OfCase("radio.subcarrier_khz", new("Subcarrier spacing", "kHz"),
        WholeAmong(NrGrid.SpacingsKhz).Or(Auto),
        $"The subcarrier spacing of the framing \"oran\". \"{Auto}\" is 15, or 30 for a band of more than 50 MHz.",
        c => c.Fronthaul.SubcarrierKhz ?? (object)Auto, (c, v) => c with { Fronthaul = c.Fronthaul with { SubcarrierKhz = v as int? } },
        UnlessGrid);

    public static readonly Key Unavailability = OfFronthaul("fronthaul.unavailability", "Unavailability", Number(Ranges.Share),
        "The probability that a link is down for a whole epoch. All sites behind it are then left out.",
        f => f.Unavailability, (f, v) => f with { Unavailability = v },
        noEffect: c => UnlessSomeLinkLacks(c, site => site.Unavailability, "unavailability"));

    public static readonly Key Cut = OfCase("fronthaul.cut", "Cut link", SiteLabel,
        "The eAP whose link is down in every epoch.", c => c.CutLabel, (c, v) => c with { CutLabel = v }, UnlessFronthaul);

    public static readonly Key Background = OfFronthaul("fronthaul.background", "Background load", Number(FronthaulValidation.Background),
        "The share of each direction of a link that other traffic takes.",
        f => f.Background, (f, v) => f with { Background = v }, UnlessRate);

    public static readonly Key Queue = OfFronthaul("fronthaul.queue", "Queue", Choice<Queueing>(),
        "With \"priority\", the fronthaul goes before the background traffic.",
        f => f.Queue, (f, v) => f with { Queue = v }, UnlessBackground);

    /// <summary>All keys of the table, in the order of a study file.</summary>
    public static IReadOnlyList<Key> All { get; } =
    [
        Bits, Codec, StreamBits,
        .. ModelKeys.WithTopologies(Topology),
        LinkRate,
        Mtu,
        OfFronthaul("fronthaul.buffer_kb", new("Buffer of a link", "kB"), Number(FronthaulValidation.BufferKb),
            "The size of the buffer for each direction of a link, in units of 1000 bytes.",
            f => f.BufferKb, (f, v) => f with { BufferKb = v }, UnlessRate),
        OfFronthaul("fronthaul.loss", "Probability of losing a packet", Number(Ranges.Share), "The probability that a link loses a packet.",
            f => f.Loss, (f, v) => f with { Loss = v }),
        OfFronthaul("fronthaul.deadline_us", new("Deadline", "µs"), Number(FronthaulValidation.DeadlineUs),
            "A packet is late if it arrives more than this time after its last sample was ready.",
            f => f.DeadlineUs, (f, v) => f with { DeadlineUs = v }, UnlessPacketsAreSent),
        DriftKeys.PrecoderDelay, Framing, Unavailability, Cut, Background, Queue,
    ];
}
