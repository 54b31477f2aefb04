using System.Text.Json;
using System.Text.RegularExpressions;
using CsCheck;
using Hcf.Cli.Logging;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Hcf.EndToEnd.Tests;

public sealed class LogSinkTests
{
    [Fact]
    public void Of_one_repeated_error_twenty_a_minute_pass_and_the_rest_are_counted()
    {
        (Collected sink, SetTime clock) = (new Collected(), new SetTime());
        using Logger log = new LoggerConfiguration().WriteTo.Sink(new RepeatLimit(sink, clock)).CreateLogger();

        for (int i = 1; i <= 1000; i++)
        {
            log.Error("Try {Try} failed", i);
        }

        log.ForContext("Node", "other").Error("Try {Try} failed", -1);
        log.Error("Something else");
        clock.Seconds = 60;
        log.Error("Try {Try} failed", 1001);

        Assert.Equal(
            ["Try 20 failed", "Try -1 failed", "Something else", "Left out 980 more like this: Try 1000 failed", "Try 1001 failed"],
            sink.Skip(19).Select(TextLine.MessageOf));
    }

    [Fact]
    public void No_warning_about_a_study_is_left_out()
    {
        Collected sink = new();
        using Logger log = new LoggerConfiguration().WriteTo.Sink(new RepeatLimit(sink, new SetTime())).CreateLogger();

        Enumerable.Range(0, 50).ToList().ForEach(file => log.Warning("{Notice}", $"{file}.csv has a column that is not read"));

        Assert.Equal(50, sink.Count);
    }

    [Fact]
    public void Every_warning_is_logged_or_counted_however_many_kinds_there_are() => Gen.Int[1, 2000].Holds(
        kinds =>
        {
            Collected sink = new();
            RepeatLimit limit = new(sink, new SetTime());
            using Logger log = new LoggerConfiguration().WriteTo.Sink(limit).CreateLogger();

            Enumerable.Range(0, 5000).ToList().ForEach(i => log.ForContext("Node", i % kinds).Warning("Trouble"));
            limit.Flush();

            Assert.Equal(5000, sink.Sum(each => (long?)(each.Properties.GetValueOrDefault("Repeats") as ScalarValue)?.Value ?? 1));
            Assert.InRange(sink.Count, 1, 21 * (Math.Min(kinds, 200) + 1));
        },
        count: 20);

    [Fact]
    public void A_full_log_file_keeps_its_name_and_the_latest_events_in_two_bounded_files()
    {
        using Scratch scratch = new();
        foreach (int[] steps in Enumerable.Range(0, 500).Chunk(170))
        {
            using Logger log =
                new LoggerConfiguration().WriteTo.Sink(new LogFile(scratch.PathOf("log.clef"), Logger.None, 2000)).CreateLogger();
            Array.ForEach(steps, step => log.Information("Step {Step}", step));
        }

        string[] files = [scratch.PathOf("log.old.clef"), scratch.PathOf("log.clef")];
        int[] kept = [.. files.SelectMany(File.ReadLines).Select(line => JsonElement.Parse(line).GetProperty("Step").GetInt32())];

        Assert.Equal(files.Order(), Directory.GetFiles(scratch.Folder).Order());
        Assert.All(files, file => Assert.InRange(new FileInfo(file).Length, 1, 2000));
        Assert.Equal(Enumerable.Range(500 - kept.Length, Math.Max(20, kept.Length)), kept);
    }

    [Fact]
    public void Each_message_that_the_source_logs_has_a_name_of_its_own_which_the_manual_lists()
    {
        // The template of a call such as log.Warning("a" + "b", ...) or log.Write(level, "a", ...).
        Regex call = new(
            """\.(?:Debug|Information|Warning|Error|Write(?=\(\s*level,))\(\s*(?:level,\s*)?(?:"(?<part>(?:[^"\\]|\\.)*)"[\s+]*)+""");
        string[] templates =
        [
            .. Directory.EnumerateFiles(Checkout.PathOf("src"), "*.cs", SearchOption.AllDirectories)
                .SelectMany(file => call.Matches(File.ReadAllText(file)))
                .Select(match => string.Concat(match.Groups["part"].Captures)).Distinct(),
        ];
        string manual = File.ReadAllText(Checkout.PathOf("docs", "monitoring.md"));

        Assert.All(templates, template => Assert.NotEqual("Other", EventNames.NameOf(template)));
        Assert.Equal(EventNames.TemplateFragments.Keys.Order(), templates.Select(EventNames.NameOf).Order());
        Assert.All(EventNames.TemplateFragments.Keys, name => Assert.Contains($"`{name}`", manual, StringComparison.Ordinal));
    }

    private sealed class Collected : List<LogEvent>, ILogEventSink
    {
        public void Emit(LogEvent logEvent) => Add(logEvent);
    }
}
