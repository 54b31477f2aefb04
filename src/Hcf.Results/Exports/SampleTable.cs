using Hcf.Studies;

namespace Hcf.Results;

/// <summary>A column whose value is the same for all samples of one case and scheme.</summary>
internal sealed record LabelColumn(string Name, Func<StoredScheme, string> Text, bool IsNumber)
{
    public bool HasNumbers { get; init; }

    /// <summary>The value as a number, or NaN if the value is a word.</summary>
    public double Number(StoredScheme stored) => stored.Part.Case.NumberOf(Name) ?? double.NaN;
}

/// <summary>The rows and columns of the exported CSV, for the formats whose columns have types.</summary>
internal sealed class SampleTable
{
    public SampleTable(RunContents run)
    {
        Schemes = [.. run.Cases.SelectMany(@case => @case.Schemes)];
        Labels =
        [
            new("architecture", stored => stored.Part.Case.Architecture, IsNumber: false),
            .. run.SweptKeys.Select(key => new LabelColumn(
                key, stored => stored.Part.Case.ValueOf(key), run.Cases.All(@case => @case.Case.NumberOf(key) is not null))
            {
                HasNumbers = run.Cases.Any(@case => @case.Case.NumberOf(key) is not null),
            }),
            new("scheme", stored => stored.Scheme.Name, IsNumber: false),
        ];
    }

    /// <summary>The columns that follow <c>se</c> if the users' positions are exported.</summary>
    public static string[] PlaceColumns { get; } = ["x_m", "y_m"];

    /// <summary>The schemes of all cases. The samples of each scheme are consecutive rows.</summary>
    public IReadOnlyList<StoredScheme> Schemes { get; }

    /// <summary>The columns after <c>case</c> and before <c>epoch, user, se</c>.</summary>
    public IReadOnlyList<LabelColumn> Labels { get; }

    public long Rows => Schemes.Sum(stored => stored.Samples);
}
