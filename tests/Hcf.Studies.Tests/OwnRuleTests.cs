using CsCheck;

namespace Hcf.Studies.Tests;

public class OwnRuleTests
{
    private const string Mine = "schemes = ['uplink/mmse/mine']\n[rules.mine]\nfile = 'mine.py'\n";

    private static readonly (string, string)[] Files = [("mine.py", "def mine(): pass"), ("data.txt", "1"), ("mine.txt", "")];

    [Theory]
    [InlineData("rules.fractional.file = 'mine.py'", "study.toml:1: the rule \"fractional\" would hide the built-in power rule")]
    [InlineData("rules.MMSE.file = 'mine.py'", "would hide the built-in method")]
    [InlineData("rules.greedy.file = 'mine.py'", "would hide the built-in pilot assignment")]
    [InlineData("rules.none.file = 'mine.py'", "would hide the built-in clustering")]
    [InlineData("rules.given.file = 'mine.py'", "would hide the built-in power rule")]
    [InlineData("rules.'a/b'.file = 'mine.py'", "\"a/b\" cannot be the name of a rule")]
    [InlineData("[rules]\nfile = 'mine.py'", "study.toml:2: rules.file is not in the table of a rule")]
    [InlineData("[rules.mine]", "the rule \"mine\" has no file")]
    [InlineData("[rule.mine]\nfile = 'mine.py'", "Did you mean \"rules\"?")]
    [InlineData("rules.mine.file = 'mine.txt'", "must be a .py file for Python")]
    [InlineData("rules.mine.file = 'other.py'", "\"other.py\", and there is no such file")]
    [InlineData("rules.mine.file = 'mine.py'\nschemes = ['uplink/mmse/mien']", "Did you mean \"uplink/mmse/mine\"?")]
    [InlineData(Mine + "files = ['../data.txt']", "study.toml:4: rules.mine.files names \"../data.txt\", which is not a plain path")]
    [InlineData(Mine + "files = ['/data.txt']", "not a plain path")]
    [InlineData(Mine + @"files = ['sub\..\..\data.txt']", "not a plain path")]
    [InlineData(Mine + "files = ['C:data.txt']", "not a plain path")]
    [InlineData(Mine + "epoch = 3", "rules.mine.epoch hides the argument epoch")]
    [InlineData(Mine + "step-size = 3", "\"step-size\" cannot be the name of a parameter")]
    [InlineData(Mine + "level = nan", "must be a finite number")]
    [InlineData(Mine + "processing = 'streams'", "Choose from central or local")]
    [InlineData(Mine + "[sweep]\n'rules.mien.level' = [1, 2]", "the rule \"mien\" has no file. Did you mean \"mine\"?")]
    [InlineData(Mine + "[sweep]\n'rules.mine.function' = ['a', 'b']", "cannot be swept")]
    public void A_wrong_table_is_refused_with_its_cause(string toml, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Sample.Load(toml, Files)).Message, StringComparison.Ordinal);

    [Fact]
    public void The_files_of_all_rules_share_one_limit()
    {
        (string, string)[] files = [.. Files, ("a.bin", new('a', 5 << 20)), ("b.bin", new('b', 3 << 20))];
        Assert.Single(Sample.Load(Mine + "files = 'a.bin'", files).Cases[0].UsedRules);
        Assert.Contains(
            "the limit for a study is 8 MB",
            Assert.Throws<BadInputException>(() => Sample.Load(Mine + "files = ['a.bin', 'b.bin']", files)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_rule_that_nothing_uses_gets_one_warning() => Assert.Contains(
        "rules.mine.file is set, but has no effect unless",
        Assert.Single(Sample.Warnings(Sample.Load("[rules.mine]\nfile = 'mine.py'\nlevel = 2", Files))),
        StringComparison.Ordinal);

    [Theory]
    [InlineData("[1, 1.5, 2.0]", "1 1.5 2.0")]
    [InlineData("{ from = 1, to = 3, step = 1 }", "1 2 3")]
    [InlineData("{ from = 0, to = 1, step = 0.5 }", "0.0 0.5 1.0")]
    [InlineData("['a', true, [1, [2e30]]]", "\"a\" true [1, [2e+30]]")]
    public void A_swept_parameter_keeps_its_type_in_the_store_and_in_the_resolved_study(string values, string expected)
    {
        Study study = Sample.Load($"architectures = 'cf'\n{Mine}[sweep]\n'rules.mine.x' = {values}", Files);

        IEnumerable<Case> stored = study.Cases.Select(@case => CaseText.Read(CaseText.Write(@case)));

        Assert.Equal(expected, string.Join(' ', stored.Select(@case => @case.FindRule("mine")!.Parameters["x"].Text)));
        Sample.AssertSameCases(study, Sample.Load(study.ToToml(), Files));
        Sample.AssertSameCases(study, Sample.Load(StudyText.Commented(study), Files));
    }

    [Fact]
    public void Any_bytes_of_a_rule_survive_the_stored_text()
    {
        Case @case = Sample.Load(Mine, Files).Cases[0];
        Gen.Byte.Array.Holds(bytes =>
        {
            Case changed = @case.WithRules(@case.FindRule("mine")! with { Code = new([new("é \"x\".py", bytes), new("a/b", [])]) });
            Assert.Equal(bytes, CaseText.Read(CaseText.Write(changed)).FindRule("mine")!.Code!.Files[0].Content);
        });
    }

    [Theory]
    [InlineData("../outside.py")]
    [InlineData("/outside.py")]
    [InlineData("program.exe")]
    public void A_stored_case_cannot_name_a_file_outside_the_rules_folder_or_of_another_kind(string name)
    {
        Case @case = Sample.Load(Mine, Files).Cases[0];
        string text = CaseText.Write(@case.WithRules(@case.FindRule("mine")! with { Code = new([new(name, [])]) }));
        Assert.Contains("is damaged", Assert.Throws<BadInputException>(() => CaseText.Read(text)).Message, StringComparison.Ordinal);
    }
}
