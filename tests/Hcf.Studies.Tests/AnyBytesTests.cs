using System.Text;
using CsCheck;

namespace Hcf.Studies.Tests;

/// <summary>For any content of a file, its reader gives a usable result or a one-line error.</summary>
public sealed class AnyBytesTests : IDisposable
{
    private const string Network = """
        {"user_power_mw": 200, "noise_dbm": -98, "coherence_block": 200, "pilot_length": 1, "pilots": [0, 0], "angular_spread_deg": 30,
         "sites": [{"name": "a", "antennas": 2, "power_mw": 100, "gain_db": [-100, -Infinity], "angle_deg": [5, null], "serves": 0}]}
        """;

    private const string GeoJson = """
        {"type": "FeatureCollection", "crs": {"properties": {"name": "EPSG:4326"}}, "features": [
         {"type": "Feature", "properties": {"name": "a", "antennas": 8, "power_dbm": 23, "role": "cbs"},
          "geometry": {"type": "Point", "coordinates": [11.571, 48.137, 5]}},
         {"type": "Feature", "properties": null, "geometry": {"type": "MultiPoint", "coordinates": [[11.5745, 48.1391]]}}]}
        """;

    private static readonly Gen<byte[]> Noise = Gen.OneOf(
        Gen.Byte.Array[0, 4], Gen.Byte[1, 255].Array[1, 2], Gen.Byte[0x2C, 0x39].Array[1, 3], Gen.Const<byte[]>([0xFF, 0xFE]));

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("Sites\nname;x_m;y_m;antennas;power;role\n;m;m;;dBm;\nSüd;0;1.250,5;8;23;cbs\n#old;1;2\nb;10,5 m;20;NA\nTotal;10,5;1270,5")]
    [InlineData("\"\",lat,lon,role\n\"1\",48.137,11.571,cbs\n\"2\",48°08'20.76\"N,11.5745 E,NA\n")]
    [InlineData("% x y\n  0.0e+00   0.0e+00\n -1.205e+02\t2.5e+02\n")]
    [InlineData(GeoJson)]
    public void As_a_sites_file(string valid) => Holds(valid, path =>
    {
        Study study = StudyLoader.Load("micro", [$"area.sites_file={path}"]);
        Case stored = CaseText.Read(CaseText.Write(study.Cases[0]));
        Assert.Equal(study.Cases[0].Scenario.GivenSites, stored.Scenario.GivenSites);
        Assert.Equal(study.Cases[0].SiteNames, stored.SiteNames);
        Assert.All(stored.Scenario.Drop(1, 0).Sites.SelectMany(site => site.GainDb), gain => Assert.True(double.IsFinite(gain)));
        Assert.Equal(InputWarnings.Of(study), StudyText.WarningsIn(study.ToToml()));
        Assert.All(Sample.Warnings(study), warning => Assert.DoesNotContain(warning, char.IsControl));
    });

    [Fact]
    public void As_a_network_file() => Holds(Network, path =>
    {
        var request = OneNetwork.Load(path, ["uplink/mr/full"], "1");
        Assert.All(request.Network.Evaluate(request.Schemes, 1)[0].Se, se => Assert.InRange(se, 0, 100));
    });

    private static Gen<byte[]> Spliced(byte[] valid) => Gen.Select(Gen.Double.Unit, Gen.Int[0, 6], Noise).Array[1, 3].Select(
        edits => edits.Aggregate(valid, (bytes, edit) =>
        {
            int at = (int)(edit.Item1 * bytes.Length);
            return [.. bytes[..at], .. edit.Item3, .. bytes[Math.Min(bytes.Length, at + edit.Item2)..]];
        }));

    /// <summary>Changes about one digit in ten, so that the file still has valid syntax.</summary>
    private static byte[] WithOtherDigits(byte[] valid, byte[] digits) =>
        [.. valid.Select((character, at) => char.IsAsciiDigit((char)character) && digits[^(at + 1)] == '0' ? digits[at] : character)];

    private void Holds(string valid, Action<string> read)
    {
        const int Count = 1500;
        (byte[] bytes, string path, int refused) = (Encoding.UTF8.GetBytes(valid), _scratch.Write("file", valid), 0);
        read(path);

        Gen.Frequency(
            (1, Gen.Byte.Array[0, 60]),
            (1, Gen.Byte[1, 255].Array[0, 60]),
            (1, Gen.Int[0, bytes.Length].Select(length => bytes[..length])),
            (1, Spliced(Encoding.Unicode.GetBytes(valid))),
            (2, Gen.Byte[0x30, 0x39].Array[bytes.Length].Select(digits => WithOtherDigits(bytes, digits))),
            (5, Spliced(bytes)),
            (5, Damage.To(valid).Select(Encoding.UTF8.GetBytes))).Holds(
            content =>
            {
                File.WriteAllBytes(path, content);
                refused += Damage.IsRefusedPlainly(() => read(path)) ? 1 : 0;
            },
            Count);

        Assert.InRange(refused, Count / 4, Count - 20);
    }
}
