using System.Text.Json;
using Hcf.Fronthaul;
using Hcf.Numerics;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Inspecting;

/// <summary>An epoch's packets in the Trace Event format: a process per direction, a track per link, a slice per packet.</summary>
internal sealed class TraceFile(Utf8JsonWriter json, NetworkShape shape, Case @case)
{
    /// <summary>The number of frames in the trace. Later frames are similar, and would make the file too large to open.</summary>
    private const int Frames = 2;

    private readonly HashSet<(int Process, int Link)> _tracks = [];

    public static void Write(Case @case, int epoch, Stream file, IRuleHost? rules, CancellationToken cancel)
    {
        using Utf8JsonWriter json = new(file);
        json.WriteStartObject();
        json.WriteString("displayTimeUnit", "ns");
        json.WriteStartArray("traceEvents");
        Simulator simulator = new(@case.ToSimulation() with { SendsSignals = false }, rules: rules);
        TraceFile trace = new(json, simulator.Central.Context.Shape, @case);
        foreach (Transport links in simulator.Transports)
        {
            links.Network.Observer = hop =>
            {
                cancel.ThrowIfCancellationRequested();
                if (hop.Packet.FirstSlot < (long)Frames * links.Source.SlotsPerFrame)
                {
                    trace.Add(links, hop);
                }
            };
        }

        try
        {
            simulator.Run(epoch, 1, _ => { });
        }
        catch (SolverException failure)
        {
            Console.Error.WriteLine($"The trace ends where the epoch failed: {failure.Message}");
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>Rounds to whole nanoseconds, as viewers do. Both ends are rounded, so that consecutive packets do not overlap.</summary>
    private static double Microseconds(double time) => Math.Round(time, 3);

    private void Add(Transport links, Hop hop)
    {
        Processing processing = links.Processing;
        bool down = hop.Packet.Kind == Arrival.DownlinkData;
        bool dropped = hop.Result == HopResult.Overflowed;
        int process = 1 + 2 * (int)processing + (down ? 1 : 0);
        int track = shape.Sites[hop.Link].RandomKey;
        if (_tracks.Add((process, 0)))
        {
            Name("process_name", process, 0, $"{(down ? "downlink" : "uplink")}, {FronthaulSummary.Phrase(processing)}");
        }

        if (_tracks.Add((process, track)))
        {
            string far = @case.SiteLabel(hop.Link);
            string near = @case.ParentLabel(hop.Link, links.Wiring.Parents[hop.Link]);
            Name("thread_name", process, track, down ? $"{near} to {far}" : $"{far} to {near}");
        }

        string kind = down ? "downlink" : hop.Packet.Kind == Arrival.Pilots ? "pilots" : "uplink";
        string suffix = dropped ? " dropped" : hop.Result == HopResult.Lost ? " lost" : hop.IsLate ? " late" : "";
        Begin(kind + suffix, dropped ? "i" : "X", process, track);
        json.WriteString("cat", kind);
        json.WriteNumber("ts", Microseconds(dropped ? hop.Packet.Time : hop.StartUs));
        if (!dropped)
        {
            json.WriteNumber("dur", Microseconds(Microseconds(hop.EndUs) - Microseconds(hop.StartUs)));
        }

        json.WriteStartObject("args");
        json.WriteString("site", @case.SiteLabel(hop.Packet.Site));
        json.WriteNumber("bytes", hop.Packet.WireBytes);
        foreach ((string name, int value) in links.Source.Locate(hop.Packet))
        {
            json.WriteNumber(name, value);
        }

        if (hop.Result == HopResult.Crossed)
        {
            json.WriteNumber("queued_us", Microseconds(hop.StartUs - hop.Packet.Time));
            json.WriteNumber("latency_us", Microseconds(hop.ArrivalUs - hop.Packet.Ready));
        }

        End();
    }

    private void Name(string what, int process, int track, string name)
    {
        Begin(what, "M", process, track);
        json.WriteStartObject("args");
        json.WriteString("name", name);
        End();
    }

    private void Begin(string name, string phase, int process, int track)
    {
        json.WriteStartObject();
        json.WriteString("name", name);
        json.WriteString("ph", phase);
        json.WriteNumber("pid", process);
        json.WriteNumber("tid", track);
    }

    private void End()
    {
        json.WriteEndObject();
        json.WriteEndObject();
        if (json.BytesPending > 1 << 16)
        {
            json.Flush();
        }
    }
}
