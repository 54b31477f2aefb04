using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The consecutive values of one metric in an epoch's row.</summary>
/// <param name="Owner">The name of a scheme, or of a kind of processing.</param>
internal readonly record struct Column(string Owner, string Name, int Length)
{
    public int Start { get; init; }

    /// <summary>The metric, or null if this build does not know it.</summary>
    public Metric? Metric { get; init; }

    /// <summary>Equal for the columns of two parts of a case that hold the same values.</summary>
    public (string, string, int) Identity => (Owner, Name, Length);
}

/// <summary>The columns of one scheme, or of one kind of processing.</summary>
internal sealed class Slots(Column[] columns)
{
    public Column[] Columns => columns;

    /// <summary>The offset of the users' SE in the row. Only a scheme has one.</summary>
    public int Se { get; } = Array.Find(columns, column => column.Metric == Metrics.Se).Start;

    /// <summary>The offset of a metric in the row, or null if the row lacks the metric.</summary>
    public int? this[Metric metric] =>
        Array.FindIndex(columns, each => each.Metric == metric) is >= 0 and int at ? columns[at].Start : null;
}

/// <summary>The columns of a part. Each epoch is one row of doubles, and a range of epochs concatenates its rows.</summary>
internal sealed class EpochLayout
{
    /// <summary>The layout of a new part, with every stored metric that applies.</summary>
    public EpochLayout(Case @case)
        : this(@case, ColumnOrder.OfNewPart(@case))
    {
    }

    public EpochLayout(Case @case, IEnumerable<Column> columns)
    {
        List<Column> placed = [];
        foreach (Column column in columns)
        {
            placed.Add(column with { Start = Width, Metric = Metrics.All.Find(column.Name) });
            Width += column.Length;
        }

        ILookup<string, Column> ofOwner = placed.ToLookup(column => column.Owner);
        Columns = [.. placed];
        Users = @case.Deployment.Users.Count;
        Schemes = [.. @case.Schemes.Select(scheme => new Slots([.. ofOwner[scheme.Name]]))];
        Fronthaul = [.. @case.ToSimulation().Kinds.Select(kind => (kind, new Slots([.. ofOwner[ColumnOrder.OwnerOf(kind)]])))];
    }

    public Column[] Columns { get; }

    public int Users { get; }

    /// <summary>The number of doubles in one row.</summary>
    public int Width { get; }

    /// <summary>The columns of each scheme, in the order of the case's schemes.</summary>
    public Slots[] Schemes { get; }

    /// <summary>The fronthaul columns of each kind of processing that the schemes use.</summary>
    public (Processing Processing, Slots Slots)[] Fronthaul { get; }

    /// <summary>The names of the columns that only another build of hcf can compute.</summary>
    public IEnumerable<string> UnknownMetrics => Columns.Where(column => column.Metric is null).Select(column => column.Name).Distinct();

    public void Write(in EpochReport epoch, Span<double> row)
    {
        for (int scheme = 0; scheme < Schemes.Length; scheme++)
        {
            foreach (Column column in Schemes[scheme].Columns)
            {
                ((SchemeMetric)column.Metric!).Measure(epoch, scheme, row.Slice(column.Start, column.Length));
            }
        }

        WriteLoads(epoch.Loads, row);
    }

    /// <param name="loads">In the order of <see cref="Fronthaul"/>.</param>
    public void WriteLoads(FronthaulLoad[] loads, Span<double> row)
    {
        for (int kind = 0; kind < Fronthaul.Length; kind++)
        {
            foreach (Column column in Fronthaul[kind].Slots.Columns)
            {
                row[column.Start] = ((FronthaulMetric)column.Metric!).Measure(loads[kind]);
            }
        }
    }

    /// <summary>The layout for a subset of the schemes.</summary>
    public EpochLayout Narrowed(Case fewer)
    {
        string[] owners = [.. fewer.Schemes.SelectMany(scheme => new[] { scheme.Name, ColumnOrder.OwnerOf(scheme.Processing) })];
        return new(fewer, Columns.Where(column => owners.Contains(column.Owner)));
    }
}
