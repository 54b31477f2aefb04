using CsCheck;
using Hcf.Results;

namespace Hcf.Dashboard.Tests;

/// <summary>The sentences of a report, on results that the tests make up.</summary>
public sealed class AnswerTests : IDisposable
{
    private readonly MadeUpReport _report = new();

    public void Dispose() => _report.Dispose();

    [Fact]
    public void No_sentence_contradicts_the_tables_names_a_winner_within_a_tie_or_has_a_ratio_above_1000_percent()
    {
        List<string> kinds = [];
        Gen.Select(
            Gen.OneOf("hcf", "cf,hcf", "cellular,hcf", "cellular,cf,hcf,hcf-half"),
            Gen.OneOf("downlink/mr/equal", "downlink/{mr,mr-published}/equal,uplink/mr/full", "uplink/{mr,zf}/full"),
            Gen.OneOf("area.radius_m=500", "sweep.area.radius_m=100,200", "sweep.area.radius_m=100,200,300,400"),
            Gen.OneOf("none", "case", "payload_gbps"),
            Gen.OneOf("none", "se_p05", "se_mean,payload_gbps", "cost,payload_gbps"),
            Gen.OneOf(0, 1e-6, 0.5, 1, 1, 1.01, 1.02, 1.3, 9.9, 40).Array[2, 7],
            Gen.OneOf(3, 150, 150)).Holds(
            example =>
            {
                (string architectures, string schemes, string sweep, string x, string y, double[] levels, int epochs) = example;
                using MadeUpReport report = new();
                report.Write(
                    Values((part, scheme) => levels[((3 * part.Number) + scheme) % levels.Length], noise: 0.3),
                    epochs,
                    $"epochs={epochs}", $"architectures={architectures}", $"schemes={schemes}", sweep, $"report.x={x}",
                    $"report.y={(x == "payload_gbps" ? y.Replace("cost", "se_p05", StringComparison.Ordinal).Split(',')[0] : y)}");
                using SentenceCheck check = new(report.Folder);
                kinds.AddRange(report.Answer.SelectMany(check.Verify));
            },
            count: 120);

        Assert.All(SentenceCheck.Kinds, kind => Assert.InRange(kinds.Count(each => each == kind), 2, int.MaxValue));
    }

    [Fact]
    public void A_large_ratio_gives_way_to_both_values()
    {
        _report.Write(Values((part, _) => part.Number == 0 ? 0.0002 : 2, noise: 0), stored: 100, "architectures=cellular,hcf");

        Assert.Contains(
            "HCF gives a 95%-likely SE of 2.00 bit/s/Hz, and the cellular network gives 2.00e-4.",
            _report.Answer[0], StringComparison.Ordinal);
    }

    /// <summary>The ten batches differ by the shift ± 1 km. Their standard error is 1/3, so the t interval is the shift ± 0.754.</summary>
    [Theory]
    [InlineData(0.74, "lies between 5 km and 5.74 km, which is a tie")]
    [InlineData(0.77, "is lowest with radius of the area 100 m, at 5 km")]
    public void A_metric_without_a_bootstrap_ties_within_the_interval_of_its_batches(double shift, string expected)
    {
        double Value(StoredPart part, int epoch, int slot) => slot != part.Layout.Fronthaul[0].Slots[Metrics.FibreKm] ? 1
            : part.Number == 0 ? 5
            : 5 + shift + (epoch / 10 % 2 == 0 ? 1 : -1);

        _report.Write(Value, stored: 100, "sweep.area.radius_m=100,200", "report.y=fibre_km");

        Assert.Contains(expected, _report.Answer[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Without_a_question_the_report_opens_with_what_the_sweep_moves()
    {
        _report.Write(Values((_, _) => 1, noise: 0), stored: 100, "sweep.energy.antenna_w=0.1,1");

        Assert.Contains(
            "the energy efficiency of HCF is highest with power of an antenna's circuits 0.1 W",
            _report.Answer[0], StringComparison.Ordinal);
        Assert.Contains("Energy efficiency", _report.Html.Split("<figure>")[1], StringComparison.Ordinal);
        Assert.DoesNotContain(_report.Answer, text => text.Contains("sum SE", StringComparison.Ordinal));
    }

    [Fact]
    public void A_scheme_that_the_sweep_does_not_change_is_not_the_subject_even_if_it_is_the_best()
    {
        _report.Write(
            Values((part, scheme) => scheme == 0 ? 9 : 1 + part.Number, noise: 0),
            stored: 100,
            "schemes=uplink/{mr,zf}/full",
            "sweep.area.radius_m=100,200");

        Assert.StartsWith(
            "Under uplink/zf/full, the 95%-likely SE of HCF is highest with radius", _report.Answer[0], StringComparison.Ordinal);
        Assert.Contains("is highest under uplink/mr/full, at 9.00", _report.Answer[1], StringComparison.Ordinal);
    }

    /// <summary>Samples around each scheme's level, with noise that the cases share in part. The payload is one of the levels.</summary>
    private static Func<StoredPart, int, int, double> Values(Func<StoredPart, int, double> level, double noise) => (part, epoch, slot) =>
    {
        int scheme = Array.FindIndex(part.Layout.Schemes, slots => slot >= slots.Se && slot < slots.Se + part.Layout.Users);
        double Draw(int stream) => new PCG((uint)stream, (ulong)((1000 * epoch) + slot) * 0x9E3779B97F4A7C15).Next(1000) / 1000.0;
        return scheme >= 0 ? level(part, scheme) * (1 + (noise * (Draw(0) + Draw(1 + part.Number))))
            : slot == part.Layout.Fronthaul[0].Slots[Metrics.PayloadGbps] && noise > 0 ? level(part, part.Number % 2)
            : 0;
    };
}
