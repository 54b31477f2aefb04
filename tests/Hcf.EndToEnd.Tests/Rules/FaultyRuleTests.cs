namespace Hcf.EndToEnd.Tests;

/// <summary>Each fault of a rule gives one message with the rule, the epoch, the cause and the user's line.</summary>
public sealed class FaultyRuleTests : IDisposable
{
    private const string Uplink = "schemes = ['uplink/mr/mine']", Shares = "schemes = ['downlink/mr/mine']";
    private const string Watts = "schemes = ['downlink/mmse/mine']", Method = "schemes = ['uplink/mine/full']";
    private const string Pilots = "radio.pilot_assignment = 'mine'", Clusters = "network.clustering = 'mine'";

    private readonly RuleStudy _study = new();

    public void Dispose() => _study.Dispose();

    [SkippableTheory]
    [InlineData(Uplink, "", "return np.ones(3)", "it gives the shape [3], and the shape must be [4], which is [user]")]
    [InlineData(Uplink, "", "return [1, np.nan, 1, 1]", "it gives NaN for user 1")]
    [InlineData(Uplink, "", "return [1, 1, 1.01, 1]", "it gives 1.01 for user 2. η must be a number from 0 to 1")]
    [InlineData(Uplink, "", "return np.ones(4) * 1j", "complex")]
    [InlineData(Uplink, "", "return None", "it gives None")]
    [InlineData(Uplink, "", "return 1 / 0", "it raised ZeroDivisionError")]
    [InlineData(Uplink, "", "return (]", "it raised SyntaxError")]
    [InlineData(Uplink, "", "return sys.exit(3)", "it raised SystemExit: 3")]
    [InlineData(Uplink, "", "return input()", "it raised EOFError")]
    [InlineData(Uplink, "", "return os._exit(7)", "it crashed, and its process ended with exit code 7")]
    [InlineData(Uplink, "", "ctypes.string_at(0)", "it crashed, and its process ended with signal 11")]
    [InlineData(Uplink, "", "import no_such_module", "No module named 'no_such_module'. Install it")]
    [InlineData(Uplink, "gain", "return 1", "it lists gain, which is neither an argument of hcf nor a parameter. Did you mean \"gain_db\"")]
    [InlineData(Uplink, "a", "return 1", "it lists a, but only the power rule of downlink/mr")]
    [InlineData(Shares, "", "return np.full((4, 4), 0.3)", "its powers at site 0 add up to 1.2, and the limit is 1")]
    [InlineData(Shares + "\nnetwork.clustering = 'small-cells'", "", "return np.full((4, 4), 0.1)", "does not serve that user")]
    [InlineData(Watts, "", "return np.zeros(4)", "all its powers are 0")]
    [InlineData(Watts, "", "return [1, -1, 1, 1]", "it gives -1 for user 1")]
    [InlineData(Pilots, "", "return [0, 1, 2, 0]", "it gives 2 for user 2. A pilot must be a whole number from 0 to 1")]
    [InlineData(Pilots, "serves", "return 1", "it lists serves, but")]
    [InlineData(Clusters, "", "return np.full((4, 4), 0.5)", "it gives 0.5 for user 0, site 0")]
    [InlineData(Method, "estimates", "return estimates[0]", "which is [block, antenna, wanted user]")]
    [InlineData(Method, "estimates", "return estimates / 0", "for block 0, antenna 0, wanted user 0")]
    public void A_faulty_python_rule_is_refused_before_any_work(string use, string arguments, string line, string cause)
    {
        _study.Write(use, "mine.py", $"import ctypes, os, sys, numpy as np\ndef mine({arguments}):\n    {line}\n");

        _study.Run().WasRefused("The rule \"mine\" failed in epoch 0", cause, $"See mine.py:3: {line}");

        Assert.False(Directory.Exists(_study.Folder));
    }

    [SkippableTheory]
    [InlineData(Uplink, "x = ones(3, 1);", "the shape must be [4]", 1)]
    [InlineData(Uplink, "x = [1, NaN, 1, 1];", "it gives NaN for user 2", 1)]
    [InlineData(Pilots, "x = [0, 1, 0, 1];", "A pilot must be a whole number from 1 to 2", 1)]
    [InlineData(Uplink, "x = 'text';", "it gives a char", 1)]
    [InlineData(Uplink, "disp(d); x = d.gain_db(9, 9);", "out of bound", 2)]
    [InlineData(Uplink, "x = (];", "parse error near line 2", 1)]
    [InlineData(Uplink, "exit(7);", "exit code 7", 1)]
    public void A_faulty_octave_rule_is_refused_before_any_work(string use, string line, string cause, int number)
    {
        _study.Write(use, "mine.m", $"function x = mine(d)\n    {line}\nend\n");
        _study.Run().WasRefused("The rule \"mine\" failed in epoch 0", cause, $"See mine.m:{number}: ");
    }

    [Theory]
    [InlineData(Uplink, "'shape'", "the shape must be [4]")]
    [InlineData(Uplink, "'nan'", "it gives NaN for user 0")]
    [InlineData(Uplink, "'exception'", "it threw InvalidOperationException: My own words. See Faulty.cs:18")]
    [InlineData(Uplink, "'index'", "The index 4 of gain_db is not from 0 to 3. See Faulty.cs:")]
    [InlineData(Uplink, "'crash'", "exit code 7")]
    [InlineData(Uplink, "3", "fault is 3, but the constructor needs a String")]
    [InlineData(Pilots, "'none'", "it reads pilots, but a pilot rule is called before")]
    [InlineData(Shares, "'none'", "the class Faulty must implement ISitePowerRule")]
    public void A_faulty_dotnet_rule_is_refused_before_any_work(string use, string fault, string cause)
    {
        _study.Write($"{use}\nrules.mine = {{ file = '{Interpreters.Restated("dll")}', function = 'Faulty', fault = {fault} }}");
        _study.Run().WasRefused("The rule \"mine\" failed in epoch 0", cause);
    }

    [SkippableTheory]
    [InlineData("mine.py", "def mine():\n    x = 1\n    while x: pass\n    return x", "mine.py:3: while x: pass")]
    [InlineData("mine.m", "function x = mine(d)\n    while true, end\nend", "mine.m:1")]
    public void An_endless_loop_is_ended(string file, string code, string line)
    {
        _study.Write(Uplink, file, code, "timeout_s = 2");
        _study.Check().WasRefused("The rule \"mine\" failed in epoch 0", "no answer within timeout_s = 2", line);
    }

    [Fact]
    public void An_endless_loop_in_dotnet_is_ended()
    {
        _study.Write(
            $"{Uplink}\nrules.mine = {{ file = '{Interpreters.Restated("dll")}', function = 'Faulty', fault = 'loop', timeout_s = 1 }}");
        _study.Check().WasRefused("no answer within timeout_s = 1");
    }

    [SkippableTheory]
    [InlineData("mine.py", "def mine(exponent=1): return [1] * 4", "exponant = 2", "exponant is set, but mine does not take it. Did you")]
    [InlineData("mine.m", "function x = mine(d)\nx = ones(4, 1);", "exponent = 2", "exponent is set, but mine does not take it")]
    [InlineData("mine.py", "def power(): pass", "", "mine.py has no function \"mine\". It has power")]
    [InlineData("mine.m", "function x = power(d)\nend", "function = 'other'", "mine.m has no function \"other\". It has power")]
    public void A_table_that_does_not_match_its_code_is_refused(string file, string code, string table, string cause)
    {
        _study.Write(Uplink, file, code, table);
        _study.Run().WasRefused(cause);
    }

    [Theory]
    [InlineData("mine.py", "HCF_PYTHON")]
    [InlineData("mine.m", "HCF_OCTAVE")]
    public void A_missing_interpreter_is_named_before_any_work(string file, string variable)
    {
        _study.Scratch.Write(file, "");
        _study.Write($"{Uplink}\nrules.mine.file = '{file}'");

        HcfProcess.Run(["run", _study.File, "--out", _study.Folder], environment: new() { [variable] = "no-such-program" })
            .WasRefused("\"no-such-program\" did not start", $"Set {variable}");

        Assert.False(Directory.Exists(_study.Folder));
    }

    [SkippableFact]
    public void A_python_without_numpy_is_named()
    {
        _study.Write(Uplink, "mine.py", "");
        _study.Scratch.Write("numpy.py", "raise ModuleNotFoundError(\"No module named 'numpy'\")");
        HcfProcess.Run(["check", _study.File], environment: new() { ["PYTHONPATH"] = _study.Scratch.Folder })
            .WasRefused("No module named 'numpy'. Set HCF_PYTHON");
    }

    [SkippableTheory]
    [InlineData("1 / 0", "ZeroDivisionError")]
    [InlineData("time.sleep(1e6)", "no answer within")]
    [InlineData("os._exit(5)", "exit code 5")]
    public void A_fault_in_a_later_epoch_ends_the_run_with_one_message_and_keeps_what_is_stored(string fault, string cause)
    {
        string code = $"import os, time\ndef mine(epoch):\n    return [0.5] * 4 if epoch < 30 else {fault}";
        _study.Write("schemes = ['uplink/mr/{full,mine}']", "mine.py", code, "timeout_s = 2");
        _study.Run("--epochs", "30").Succeeded();
        double[] before = _study.Se("uplink/mr/mine");

        Finished failed = _study.Run();

        Assert.Equal(1, failed.ExitCode);
        string message = Assert.Single(failed.Error.Split('\n'), line => line.Contains("failed", StringComparison.Ordinal));
        Assert.Matches($"The rule \"mine\" failed in epoch 30 of case 0: .*{cause}.* See mine.py:3", message);
        Assert.Equal(before, _study.Se("uplink/mr/mine"));
    }

    [SkippableTheory]
    [InlineData(Uplink, "", "", "np.random.rand(4)", "gave two different answers")]
    [InlineData("schemes = ['downlink/mine/fractional']", "", "estimates", "1j * estimates", "is not real")]
    [InlineData(Method, "processing = 'local'", "estimates", "estimates + 0.01 * estimates[..., ::-1]", "phases of other pilots")]
    public void A_doubtful_rule_gets_a_warning_in_the_report(string use, string table, string arguments, string answer, string warning)
    {
        _study.Write(use, "mine.py", $"import numpy as np\ndef mine({arguments}): return {answer}", table);

        Assert.Contains(warning, _study.Run("--epochs", "2").Succeeded().Error, StringComparison.Ordinal);

        Assert.Contains(warning, File.ReadAllText(Path.Combine(_study.Folder, "report.html")), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void Check_tries_a_rule_twice()
    {
        _study.Write(Uplink, "mine.py", "import numpy as np\ndef mine(): return np.random.rand(4)");

        Finished check = _study.Check().Succeeded();

        Assert.Contains("Rule: mine (mine in mine.py) works on the first drop", check.Output, StringComparison.Ordinal);
        Assert.Contains("gave two different answers", check.Error, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("mine.py", "import os\ndef mine():\n    print('my words')\n    os.write(1, bytes(99999))\n    return [1] * 4")]
    [InlineData("mine.m", "function x = mine(d)\n    disp('my words');\n    system('echo more');\n    x = ones(1, 4)\nend")]
    public void What_a_rule_prints_goes_to_the_debug_log_only(string file, string code)
    {
        _study.Write("schemes = ['uplink/mr/{full,mine}']", file, code);

        Finished quiet = _study.Run("--epochs", "1").Succeeded();
        Finished loud = _study.Run("--epochs", "2", "--log-level", "debug").Succeeded();

        Assert.DoesNotContain("my words", quiet.Output + quiet.Error + loud.Output, StringComparison.Ordinal);
        Assert.Contains("The rule mine printed: my words", loud.Error, StringComparison.Ordinal);
        Assert.Equal(_study.Se("uplink/mr/full"), _study.Se("uplink/mr/mine"));
    }
}
