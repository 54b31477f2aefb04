using System.Globalization;

namespace Hcf.Results;

/// <summary>The samples of one case and scheme, which are consecutive rows of an export.</summary>
internal sealed record Stretch(StoredCase Case, int Scheme)
{
    public long Rows => (long)Case.CountedEpochs * Case.Layout.Users;

    /// <summary>Hands over the users' SE in each epoch, in order.</summary>
    public void Scan(RunReader run, RowHandler take, CancellationToken cancel)
    {
        (int first, int users) = (Case.Layout.Schemes[Scheme].Se, Case.Layout.Users);
        run.Scan(Case, Case.Counted, (epoch, row) => take(epoch, row.Slice(first, users)), cancel);
    }
}

/// <summary>A column whose value is the same throughout a <see cref="Stretch"/>.</summary>
/// <param name="IsNumber">Whether every value in it is a number.</param>
internal sealed record LabelColumn(string Name, Func<Stretch, string> Text, bool IsNumber)
{
    public double Number(Stretch stretch) => double.Parse(Text(stretch), CultureInfo.InvariantCulture);
}

/// <summary>The rows and columns of the exported CSV, for the formats whose columns have types.</summary>
internal sealed class SampleTable
{
    public SampleTable(RunContents run)
    {
        Stretches = [.. run.Cases.SelectMany(@case => @case.Case.Schemes.Select((_, scheme) => new Stretch(@case, scheme)))];
        Labels =
        [
            new("architecture", stretch => stretch.Case.Case.Architecture, IsNumber: false),
            .. run.SweptKeys.Select(key => new LabelColumn(
                key, stretch => stretch.Case.Case.ValueOf(key), run.Cases.All(@case => @case.Case.NumberOf(key) is not null))),
            new("scheme", stretch => stretch.Case.Case.Schemes[stretch.Scheme].Name, IsNumber: false),
        ];
    }

    public IReadOnlyList<Stretch> Stretches { get; }

    /// <summary>The columns after <c>case</c> and before <c>epoch, user, se</c>.</summary>
    public IReadOnlyList<LabelColumn> Labels { get; }

    public long Rows => Stretches.Sum(stretch => stretch.Rows);
}
