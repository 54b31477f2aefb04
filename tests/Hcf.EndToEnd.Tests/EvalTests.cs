using System.Text;
using System.Text.Json;

namespace Hcf.EndToEnd.Tests;

public class EvalTests
{
    private static readonly string MicroHcf = Checkout.PathOf("tests", "vectors", "micro-hcf.json");
    private static readonly string Unobserved = Checkout.PathOf("tests", "vectors", "book-all-serve.json");

    [Fact]
    public void By_default_it_prints_the_known_answers_of_the_six_schemes_of_the_paper()
    {
        JsonElement known = JsonElement.Parse(File.ReadAllText(Checkout.PathOf("tests", "vectors", "micro-hcf.expected.json")));

        JsonProperty[] printed = [.. Eval(MicroHcf).EnumerateObject()];

        Assert.Equal(6, printed.Length);
        Assert.All(printed, scheme =>
        {
            JsonElement answer = known.GetProperty(scheme.Name);
            double[] se = Numbers(scheme.Value.GetProperty("se"));
            bool isMaxMin = answer.TryGetProperty("least_se", out JsonElement least);
            double[] ratios = isMaxMin ? [se.Min() / least.GetDouble()] : [.. se.Zip(Numbers(answer.GetProperty("se")), (a, b) => a / b)];
            Assert.Equal(8, se.Length);
            Assert.All(ratios, ratio => Assert.Equal(1, ratio, answer.GetProperty("tolerance").GetDouble()));
            Assert.Equal(isMaxMin ? ["se", "eta", "gap"] : ["se"], scheme.Value.EnumerateObject().Select(member => member.Name));
        });
    }

    [Fact]
    public void Powers_are_by_user_in_the_uplink_and_by_user_and_site_in_the_downlink()
    {
        JsonElement printed = Eval(
            MicroHcf, "--scheme", "Uplink/MR/Max-Min", "--scheme", "downlink/mr/max-min", "--scheme", "uplink/mr/max-min");

        Assert.Equal(["uplink/mr/max-min", "downlink/mr/max-min"], printed.EnumerateObject().Select(scheme => scheme.Name));
        Assert.Equal(8, Numbers(printed.GetProperty("uplink/mr/max-min").GetProperty("eta")).Length);
        Assert.Equal(
            Enumerable.Repeat(25, 8),
            printed.GetProperty("downlink/mr/max-min").GetProperty("eta").EnumerateArray().Select(user => user.GetArrayLength()));
    }

    [Fact]
    public void Twenty_blocks_are_drawn_unless_told_otherwise()
    {
        string twenty = Eval(Unobserved, "--blocks", "20").GetRawText();

        Assert.Equal(twenty, Eval(Unobserved).GetRawText());
        Assert.NotEqual(twenty, Eval(Unobserved, "--blocks", "21").GetRawText());
    }

    [Fact]
    public void A_file_from_Windows_in_a_German_locale_gives_the_same_output()
    {
        using Scratch scratch = new();
        string text = File.ReadAllText(MicroHcf).ToUpperInvariant().Replace("},", "},\r\n", StringComparison.Ordinal);
        File.WriteAllText(scratch.PathOf("network.json"), text, Encoding.Unicode);

        Finished german = HcfProcess.Run(["eval", "network.json"], scratch.Folder, new() { ["LC_ALL"] = "de_DE.UTF-8" });

        Assert.Equal(HcfProcess.Run("eval", MicroHcf).Succeeded().Output, german.Succeeded().Output);
    }

    [Theory]
    [InlineData("--scheme", "uplink/mr/ful", "Did you mean \"uplink/mr/full\"?")]
    [InlineData("--blocks", "0", "--blocks must be a whole number from 1")]
    [InlineData("--blocks", "many", "--blocks must be a whole number from 1")]
    public void A_bad_option_is_refused(string option, string value, string cause) =>
        HcfProcess.Run("eval", MicroHcf, option, value).WasRefused(cause);

    [Fact]
    public void A_file_that_is_no_network_is_refused() =>
        HcfProcess.Run("eval", Checkout.PathOf("tests", "vectors", "micro-hcf.expected.json"))
            .WasRefused("micro-hcf.expected.json:", "unknown key");

    private static JsonElement Eval(params string[] arguments) =>
        JsonElement.Parse(HcfProcess.Run(["eval", .. arguments]).Succeeded().Output);

    private static double[] Numbers(JsonElement list) => [.. list.EnumerateArray().Select(number => number.GetDouble())];
}
