using System.Text.RegularExpressions;

namespace Hcf.Studies.Tests;

/// <summary>Compares docs/studies.md with the program.</summary>
public partial class ReferenceTests
{
    private static readonly string Page = File.ReadAllText(Checkout.PathOf("docs", "studies.md"));

    [Fact]
    public void Every_key_has_a_row_with_its_range() => Assert.All(Keys.All, key =>
    {
        string row = Assert.Single(Page.Split('\n'), line => line.StartsWith($"| `{key}` |", StringComparison.Ordinal));
        Assert.Contains(Range().Match(key.Kind.Expected).Value, row, StringComparison.Ordinal);
    });

    [Fact]
    public void The_example_study_has_the_twelve_cases_that_the_page_says() =>
        Assert.Equal(12, Sample.Load(Block("toml")).Cases.Count);

    [Fact]
    public void The_example_sites_are_a_cBS_and_two_eAPs()
    {
        string sites = Block("csv", File.ReadAllText(Checkout.PathOf("docs", "places.md")));

        Assert.Equal(2, Sample.Load("area.sites_file = 's.csv'", [("s.csv", sites)]).Cases[0].Deployment.Sites.Edges);
    }

    [Fact]
    public void The_example_links_join_the_example_sites_with_two_users()
    {
        string Csv(string page) => Block("csv", File.ReadAllText(Checkout.PathOf("docs", page)));
        (string, string)[] files = [("s.csv", Csv("places.md")), ("l.csv", Csv("links.md"))];

        Assert.Equal(["ann", "bob"], Sample.Load("area = { sites_file = 's.csv', links_file = 'l.csv' }", files).Cases[0].UserNames);
    }

    [Fact]
    public void The_example_network_reads()
    {
        using Scratch scratch = new();

        Assert.Equal(2, OneNetwork.Read(scratch.Write("network.json", Block("json"))).Sites.Count);
    }

    private static string Block(string language, string? page = null) => (page ?? Page).Split($"```{language}\n")[1].Split("```")[0];

    [GeneratedRegex("[0-9.e-]+ to [0-9.e+]+")]
    private static partial Regex Range();
}
