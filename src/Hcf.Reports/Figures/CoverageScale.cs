using Hcf.Results;

namespace Hcf.Reports;

/// <summary>The quantity and the colours that all maps of one scheme share, so that the maps can be compared.</summary>
internal sealed class CoverageScale
{
    private const int MaxCellsOfMap = 2000;

    private readonly List<GridCell> _sample = [];

    /// <summary>With few samples, a grid cell's percentile is too high, so the weakest places would look better than they are.</summary>
    public bool ShowsMeans { get; private set; }

    /// <summary>The colours. Read them only after all maps are added.</summary>
    public ColourScale Colours => field ??= new(_sample.Select(ValueOf).OfType<double>(), highIsBad: false, Digits.Short);

    public void Add(CoverageMap map)
    {
        ShowsMeans |= map.IsSparse;
        _sample.AddRange(Selection.Evenly(map.GridCells, MaxCellsOfMap));
    }

    /// <summary>The value that a map shows for a grid cell, or null if it has too few samples.</summary>
    public double? ValueOf(GridCell cell) => ShowsMeans ? cell.Mean : cell.Samples >= CoverageMap.EnoughSamples ? cell.Likely : null;
}
