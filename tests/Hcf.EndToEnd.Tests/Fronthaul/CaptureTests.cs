using System.Buffers.Binary;
using System.Globalization;

namespace Hcf.EndToEnd.Tests;

/// <summary><c>hcf inspect --pcap</c>, read by Wireshark's O-RAN dissector.</summary>
public sealed class CaptureTests : IDisposable
{
    private const string Faults = "_ws.malformed || _ws.expert || !oran_fh_cus";

    private readonly OranRun _run = new();

    private string Capture => _run.Scratch.PathOf("frame.pcap");

    public void Dispose() => _run.Dispose();

    [SkippableFact]
    public void Wireshark_reads_every_field_and_sample_of_one_eap()
    {
        _run.Run(OranRun.One);
        _run.Inspect("--pcap", Capture).Succeeded();

        string[][] rows = Dissect(
            "9", "frame.len", "frame.time_epoch", "eth.src", "ecpri.type", "oran_fh_cus.ru_port_id", "oran_fh_cus.sequence_id",
            "oran_fh_cus.data_direction", "oran_fh_cus.subframe_id", "oran_fh_cus.startSymbolId", "oran_fh_cus.numSymbol",
            "oran_fh_cus.iSample", "oran_fh_cus.qSample");
        ILookup<string, string[]> ofSize = rows.ToLookup(row => row[0]);

        Assert.Equal((120, 112, 8), (rows.Length, ofSize["734"].Count(), ofSize["60"].Count()));
        Assert.All(ofSize["734"].Index(), each =>
        {
            (int symbol, int antenna) = Math.DivRem(each.Index, 4);
            string sender = symbol < 14 ? "02:00:00:01:00:01" : "02:00:00:00:00:00";
            Assert.Equal((symbol + 1) / 14e3, SmallStudy.Number(each.Item[1]), 1e-9);
            Assert.Equal(
                [sender, "0x00", $"{antenna}", $"{symbol % 14}", $"{symbol / 14}", $"{symbol / 14}", $"{symbol % 14}"], each.Item[2..9]);
        });
        Assert.All(ofSize["60"], row => Assert.Equal(("02:00:00:00:00:00", "0x02", "0", "14"), (row[2], row[3], row[8], row[9])));

        // Wireshark divides the decoded integer by 2^(bits + 14).
        double[] samples = [.. ofSize["734"].SelectMany(row => row[^2..]).SelectMany(list => list.Split(',')).Select(SmallStudy.Number)];
        Assert.Equal(112 * 25 * 24, samples.Length);
        Near.Equal(4096, Math.Sqrt(samples.Average(sample => sample * sample)) * (1 << 23), 0.02);
    }

    [SkippableTheory]
    [InlineData(100, 30, "9", 1500, 0.5)]
    [InlineData(100, 30, "14", 9000, 0.2)]
    [InlineData(100, 30, "none", 16_000, 0.8)]
    [InlineData(50, 15, "4", 3400, 0.5)]
    [InlineData(50, 15, "9", 9000, 0.5)]
    [InlineData(10, 60, "2", 23, 1)]
    [InlineData(50, 120, "16", 500, 0)]
    public void A_capture_has_no_fault_and_its_bytes_add_up_to_the_reported_load(int mhz, int khz, string bits, int mtu, double uplinkShare)
    {
        _run.Run(
            OranRun.Three, $"radio.bandwidth_mhz={mhz}", $"radio.subcarrier_khz={khz}", $"fronthaul.bits={bits}", $"fronthaul.mtu={mtu}",
            $"radio.uplink_share={uplinkShare.ToString(CultureInfo.InvariantCulture)}", "radio.coherence_time_ms=1", "fronthaul.cut=far");
        _run.Inspect("--pcap", Capture).Succeeded();

        // The wire adds the CRC, the preamble and the gap, which are 24 B. A frame lasts 1 ms.
        byte[][] frames = Frames();
        Near.Equal(_run.Column("fronthaul.csv", "wire_gbps")[0], frames.Sum(frame => frame.Length + 24.0) * 8e-6, 1e-12);
        Near.Equal(
            _run.Column("fronthaul.csv", "payload_gbps")[0],
            frames.Where(frame => frame[19] == 0).Sum(frame => BinaryPrimitives.ReadUInt16BigEndian(frame.AsSpan(20)) - 12.0) * 8e-6,
            1e-12);
        Assert.InRange(frames.Max(frame => frame.Length), 60, Math.Max(60, 18 + mtu));
        Assert.Empty(Tshark(bits, "-o", $"oran_fh_cus.oran.rbs_in_uplane_section:{(mhz == 50 ? 270 : 273)}", "-Y", Faults));
    }

    [Fact]
    public void One_sites_capture_is_its_part_of_the_whole_networks()
    {
        _run.Run(OranRun.Three);
        byte[][] Of(params string[] site)
        {
            _run.Inspect(["--pcap", Capture, .. site]).Succeeded();
            return Frames();
        }

        byte[][] far = Of("--site", "3");

        Assert.Equal(Of().Where(frame => frame[5] + frame[11] == 3), far);
        Assert.Equal(far, Of("--site", "far"));
        Assert.Equal([6, 7, 8, 9], far.Select(frame => (int)frame[23]).Distinct());
    }

    [Fact]
    public void A_capture_that_cannot_be_made_is_refused_and_leaves_the_old_file()
    {
        _run.Run(OranRun.Three, "sweep.fronthaul.framing=[oran,even]");
        _run.Scratch.Write("frame.pcap", "old");

        _run.Inspect("--pcap", _run.Scratch.PathOf("missing/frame.pcap")).WasRefused("Cannot write", "there is no folder");
        _run.Inspect("--pcap", _run.Folder).WasRefused("it is a folder");
        _run.Inspect("--pcap", Path.Combine(_run.Folder, "run.db")).WasRefused("a run's store");
        _run.Inspect("--pcap", Capture, "--trace", Capture).WasRefused("the same file");
        _run.Inspect("--pcap", Capture, "--site", "4").WasRefused("--site", "unknown", "the eAPs 1 to 3");
        _run.Inspect("--pcap", Capture, "--site", "hub").WasRefused("is a cBS");
        _run.Inspect("--site", "1").WasRefused("needs --pcap");
        HcfProcess.Run("inspect", _run.Folder, "--case", "0", "--epoch", "0-1", "--pcap", Capture).WasRefused("one epoch");
        HcfProcess.Run("inspect", _run.Folder, "--case", "1", "--epoch", "0", "--pcap", Capture).WasRefused("the framing \"even\"");
        Assert.Equal("old", File.ReadAllText(Capture));
    }

    [SkippableFact]
    public void No_command_replaces_a_pipe_with_a_file()
    {
        _run.Run(OranRun.One);
        string pipe = _run.Scratch.PathOf("pipe.csv");
        ExternalTool.Output(ExternalTool.Find("mkfifo", "coreutils"), [pipe]);

        _run.Inspect("--pcap", pipe).WasRefused("a device or a pipe");
        _run.Inspect("--trace", pipe).WasRefused("a device or a pipe");
        HcfProcess.Run("export", _run.Folder, "--to", pipe).WasRefused("a device or a pipe");
        Assert.Equal(0, new FileInfo(pipe).Length);
    }

    private byte[][] Frames()
    {
        List<byte[]> frames = [];
        for (ReadOnlySpan<byte> rest = File.ReadAllBytes(Capture).AsSpan(24); !rest.IsEmpty; rest = rest[(16 + frames[^1].Length)..])
        {
            frames.Add(rest.Slice(16, BinaryPrimitives.ReadInt32LittleEndian(rest[8..])).ToArray());
        }

        return [.. frames];
    }

    private string[][] Dissect(string bits, params string[] fields)
    {
        Assert.Empty(Tshark(bits, "-Y", Faults));
        return [.. Tshark(bits, ["-T", "fields", .. fields.SelectMany(field => new[] { "-e", field })]).Select(line => line.Split('\t'))];
    }

    /// <summary>The packets do not say how they are compressed, so Wireshark must be told.</summary>
    private string[] Tshark(string bits, params string[] more)
    {
        IEnumerable<string> Options(string direction) =>
        [
            "-o", $"oran_fh_cus.oran.iq_bitwidth_{direction}:{(bits == "none" ? "16" : bits)}",
            .. bits == "none" ? ["-o", $"oran_fh_cus.oran.ud_comp_{direction}:No Compression"] : Array.Empty<string>(),
        ];
        string tshark = ExternalTool.Find("tshark", "tshark");
        return
        [
            .. ExternalTool.Output(tshark, ["-n", "-r", Capture, .. Options("up"), .. Options("down"), .. more])
                .Split('\n').Where(line => line.Length > 0 && !line.StartsWith("Running as user", StringComparison.Ordinal)),
        ];
    }
}
