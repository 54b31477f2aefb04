using System.Text.Json;
using Hcf.Studies;

namespace Hcf.Radio.Tests;

/// <summary>The networks in tests/vectors, whose answers come from the NumPy baseline and from the field's textbook.</summary>
public class KnownAnswerTests
{
    private static readonly string Folder = Checkout.PathOf("tests", "vectors");

    public static TheoryData<string> Networks =>
    [
        .. Directory.GetFiles(Folder, "*.expected.json", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Folder, path).Split('.')[0]).Order(),
    ];

    [Theory]
    [MemberData(nameof(Networks))]
    public void Every_scheme_gives_the_known_answer(string name)
    {
        using JsonDocument answers = JsonDocument.Parse(File.ReadAllText(Checkout.PathOf("tests", "vectors", $"{name}.expected.json")));
        JsonProperty[] wanted = [.. answers.RootElement.EnumerateObject()];
        int blocks = wanted.Max(answer => answer.Value.TryGetProperty("blocks", out JsonElement count) ? count.GetInt32() : 1);
        Network network = NetworkFile.Read(NetworkSource.Read(Checkout.PathOf("tests", "vectors", $"{name}.json")).Single());
        Scheme[] schemes = [.. wanted.Select(answer => Scheme.Find(answer.Name)!)];

        IReadOnlyList<SchemeResult> results = network.Evaluate(schemes, blocks);

        foreach ((JsonProperty answer, SchemeResult result) in wanted.Zip(results))
        {
            double tolerance = answer.Value.GetProperty("tolerance").GetDouble();
            if (answer.Value.TryGetProperty("least_se", out JsonElement least))
            {
                Near.Equal(least.GetDouble(), result.Se.Min(), tolerance, answer.Name);
            }
            else if (answer.Value.TryGetProperty("sum_se", out JsonElement sum))
            {
                Near.Equal(sum.GetDouble(), result.Se.Sum(), tolerance, answer.Name);
            }
            else
            {
                Near.Equal(
                    [.. answer.Value.GetProperty("se").EnumerateArray().Select(se => se.GetDouble())], result.Se, tolerance, answer.Name);
            }
        }
    }
}
