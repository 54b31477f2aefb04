using OpenQA.Selenium;

namespace Hcf.EndToEnd.Tests;

/// <summary>The grid of an ended run under <c>hcf view</c>: its search, its keyboard and its tense.</summary>
public sealed class GridPageTests : IDisposable
{
    private readonly SmallStudy _study = new();

    public void Dispose() => _study.Dispose();

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void Cases_are_found_by_whole_words_lists_and_states_are_reached_by_keyboard_and_stay_chosen(bool inFirefox)
    {
        using Browser page = new(inFirefox);

        // The case is 12 × users + 6 × rate + 2 × radius + architecture, each as an index. The slow links are overloaded.
        string[] sets =
        [
            "architectures=hcf,hcf-half", "sweep.network.users=2,4,8,14,40", "sweep.fronthaul.link_gbps=0.1,10",
            "sweep.area.radius_m=100,200,300", "epochs=2",
        ];
        _study.Run("run", [.. sets.SelectMany(set => new[] { "--set", set })]).Succeeded();
        using ViewedRun view = new(_study.Scratch.PathOf("run"));
        page.Open(view.Url, width: 1400);
        page.WaitFor("#tally", "60 cases: 60 finished");
        Assert.DoesNotMatch(@"Active|active|Time left|ago| uses |since its start", (string)page.Run("return document.body.innerText")!);
        Assert.Equal(["took part"], page.Read("#nodes .state"));

        page.Click("#find");
        page.Press(Keys.Tab);
        Assert.Equal("0", page.Focus);
        page.Press(Keys.End);
        page.Press(Keys.ArrowLeft);
        page.WaitFor("#focused", "case 58, hcf, network.users = 40");
        page.Press(Keys.Enter);
        page.WaitFor("#shown", "case 58");
        Assert.Equal("details", page.Focus);
        page.Click("#grid [data-case='14']");
        page.Press(Keys.Escape);
        Assert.Equal("14", page.Focus);

        foreach ((string text, Func<int, bool> matches) in new (string, Func<int, bool>)[]
        {
            ("hcf", n => n % 2 == 0), ("hcf,hcf-half", _ => true), ("hc", _ => false), ("case 7", n => n == 7), ("users=", _ => true),
            ("users=4,8", n => n / 12 is 1 or 2), ("HCF-half, users = [4, 8]", n => n / 12 is 1 or 2 && n % 2 == 1),
            ("link_gbps=1e1 radius_m=300,hcf", n => n % 12 == 10), ("overloaded hcf users=4", n => n is 12 or 14 or 16),
        })
        {
            page.Type("find", text);
            Assert.Equal(Enumerable.Range(0, 60).Where(matches).Select(n => $"{n}"), page.Read("#grid button:not([hidden])", "data-case"));
        }

        page.Reload();
        page.WaitFor("#tally", "3 shown");
        page.WaitFor("#shown", "case 14");
        Assert.Equal(["14"], page.Read("#grid [aria-pressed]", "data-case"));
        Assert.Empty(page.Complaints);
    }

    [SkippableFact]
    public void An_ended_plan_shows_its_answer_marks_its_design_and_counts_the_designs_that_it_never_tried()
    {
        using Browser page = new();
        string folder = _study.Scratch.PathOf("plan");
        HcfProcess.Run("plan", Checkout.PathOf("examples", "plan.toml"), "--target-se", "0.3", "--out", folder).Succeeded();
        ILookup<string, string> cases = SmallStudy.Table(_study.Read("plan/plan.csv")).ToLookup(row => row["verdict"], row => row["case"]);
        using ViewedRun view = new(folder);

        page.Open(view.Url, width: 1400);

        string chosen = cases["chosen"].Single();
        page.WaitFor("#plan", $"is case {chosen} (HCF with");
        page.WaitFor("#shown", $"case {chosen} ");
        page.WaitFor("#tally", $"1 chosen, {cases["misses"].Count()} below the target, {cases["not-needed"].Count()} not needed.");
        Assert.Equal([chosen], page.Read("#grid .answer-case", "data-case"));
        Assert.Equal(cases["not-needed"].Order(), page.Read("#grid .not-needed", "data-case").Order());
    }
}
