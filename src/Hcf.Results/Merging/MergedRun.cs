using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Epochs that the merged folder takes from a part of an input.</summary>
internal sealed record MergedRange(StoredPart Target, RunReader Run, StoredPart Source, EpochRange Epochs);

/// <summary>The contents of a merged folder, and the input from which each of its epochs comes. It reads no rows.</summary>
internal sealed class MergedRun
{
    private readonly IReadOnlyList<MergeInput> _inputs;
    private readonly MergedSweep _sweep;
    private readonly List<StoredPart> _parts = [];
    private readonly List<MergedRange> _ranges = [];

    /// <summary>The precision of all inputs, or null if they have none or differ in it. Without it, no case has a stop.</summary>
    private readonly double? _precision;

    /// <exception cref="BadInputException">One study could not have given the results of all inputs.</exception>
    public MergedRun(IReadOnlyList<MergeInput> inputs)
    {
        _inputs = inputs;
        _sweep = new MergedSweep(inputs);
        double?[] precisions = [.. inputs.Select(input => input.Contents.Plan is null ? input.Contents.Study.Precision : null).Distinct()];
        _precision = precisions is [var only] ? only : null;
        MergeCheck.RequireSamePhysics(inputs, _sweep.SweptKeys);
        bool isOutdated = inputs.Any(MergeCheck.IsOutdated);
        foreach ((int number, InputCase[] copies) in _sweep.Cases().Index())
        {
            Case common = CostKeys.Reprice(MergeCheck.CommonCase(copies), inputs[0].Contents.Cases[0].Case, except: _sweep.SweptKeys);
            AddParts(number, copies, common with
            {
                Fronthaul = common.Fronthaul with { PadsFrames = !isOutdated },
                Swept = _sweep.SweptKeys.ToDictionary(key => key, common.ValueOf),
            });
        }

        RunContents first = inputs[0].Contents;
        RunContents bare = new(first.Name, "", first.Build, _sweep.SweptKeys, _sweep.Schemes, _parts);
        string toml = StudyText.WithWarnings(ToToml(bare), MergeWarnings.Of(inputs, bare, _sweep.CaseCount, Epochs));
        Contents = new(first.Name, toml, first.Build, _sweep.SweptKeys, _sweep.Schemes, _parts);
    }

    public RunContents Contents { get; }

    public IReadOnlyList<MergedRange> Ranges => _ranges;

    private int Epochs => Math.Max(1, _parts.Max(part => part.Epochs));

    private static int Wanted(StoredPart part) => Math.Max(part.CountedEnd, Math.Min(part.Epochs, part.Stop ?? part.Epochs));

    /// <summary>Schemes that are in the same parts of the inputs form one part.</summary>
    private void AddParts(int number, InputCase[] copies, Case common)
    {
        var holders = copies.SelectMany(copy => copy.Stored.Schemes, (copy, held) => (held.Scheme, Source: (copy.Input, held.Part)))
            .GroupBy(each => each.Scheme.Name).OrderBy(same => Array.IndexOf(_sweep.Schemes, same.Key))
            .Select(same => (same.First().Scheme, Sources: same.Select(each => each.Source).ToArray()));
        foreach (var same in holders.GroupBy(
            each => string.Join(' ', each.Sources.Select(source => $"{IndexOf(source.Input)}:{source.Part.Id}"))))
        {
            AddPart(number, common, [.. same.Select(each => each.Scheme)], same.First().Sources);
        }
    }

    private int IndexOf(MergeInput input) => _inputs.Index().First(each => ReferenceEquals(each.Item, input)).Index;

    private void AddPart(int number, Case common, Scheme[] schemes, (MergeInput Input, StoredPart Part)[] sources)
    {
        Case @case = sources.MaxBy(source => source.Part.CountedEpochs > 0).Part.CaseLike(common) with { Schemes = schemes };

        // An older part lacks some metrics. So the widest rows are taken first, and an older part counts only if it adds epochs.
        EpochSet stored = new();
        List<(MergeInput Input, StoredPart Part, EpochRange Epochs)> taken = [];
        foreach ((MergeInput input, StoredPart part) in sources.OrderByDescending(source => source.Part.Layout.Narrowed(@case).Width))
        {
            foreach (EpochRange gap in part.Stored.Within(part.Counted).SelectMany(stored.Missing).ToList())
            {
                stored.Add(gap);
                taken.Add((input, part, gap));
            }
        }

        StoredPart[] used = [.. taken.Select(each => each.Part).Distinct()];
        bool IsInAll(Column column) => used.All(part => part.Layout.Columns.Any(other => other.Identity == column.Identity));
        EpochLayout? layout = used.Length == 0 ? null : new(@case, used[0].Layout.Narrowed(@case).Columns.Where(IsInAll));
        int wanted = sources.Max(source => source.Input.Contents.Plan is not null ? source.Part.CountedEnd : Wanted(source.Part));
        StoredPart merged = _precision is null
            ? new(_parts.Count, number, @case, wanted, layout) { Stored = stored }
            : new(_parts.Count, number, @case, Math.Max(wanted, sources.Max(source => source.Part.Epochs)), layout)
            {
                Stored = stored,
                Stop = sources.Any(source => source.Part.Stop is not null) ? wanted : null,
            };
        _parts.Add(merged);
        _ranges.AddRange(taken.Select(each => new MergedRange(merged, each.Input.Reader, each.Part, each.Epochs)));
    }

    private string ToToml(RunContents merged)
    {
        Case[] cases = [.. merged.Cases.Select(@case => @case.Case)];
        IEnumerable<StoredStudy> studies = _inputs.Select(input => input.Contents.Study);
        object? OfStudy(Key key) =>
            key == Keys.Name ? merged.Name
            : key == Keys.Epochs ? Epochs
            : key == Keys.Precision ? _precision
            : key == Keys.Architectures ? _sweep.Architectures
            : key == ReportKeys.X ? studies.Select(study => study.ReportX).FirstOrDefault(x => x is not null)
            : key == ReportKeys.Y ? studies.Select(study => study.ReportY).FirstOrDefault(y => y.Length > 0)
            : key == Keys.Schemes ? merged.Schemes
            : null;
        return StudyText.OfCases(cases, OfStudy, _sweep.Axes(cases), _sweep.Labels(cases));
    }
}
