using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Work space that the sites of one drop share.</summary>
internal sealed class SiteWorkspace
{
    private LaneTable _triangle;

    public SiteWorkspace(Drop drop)
    {
        NetworkShape shape = drop.Shape;
        int largest = shape.LargestArray;

        Rows = new(shape.Arena, 4, 4 * largest);
        Predictor = new(shape.Arena, 1, largest);
        _triangle = new(shape.Arena, 1, 0);
        Weights = new(shape.Arena, 1, shape.Users);
        Sharing = new(shape);
        Sums = new(drop);
        RootEnergy = Math.Sqrt(shape.PilotEnergy);
        Temporary = new(shape.Arena, 1, largest, Predictor);
    }

    /// <summary>A row holds the lags of any array with both signs.</summary>
    public ComplexTable Rows { get; }

    public ComplexTable Predictor { get; }

    /// <summary>One row with a value for each user.</summary>
    public LaneTable Weights { get; }

    public PilotSharing Sharing { get; }

    public PilotSums Sums { get; }

    /// <summary>The factors of a Toeplitz Γ that is not stored.</summary>
    public ToeplitzFactors Temporary { get; }

    /// <summary>√c.</summary>
    public double RootEnergy { get; }

    /// <summary>The lower triangle of a real matrix in each lane.</summary>
    public LaneSpan Triangle(int size)
    {
        int entries = LaneCholesky.Entries(size);
        _triangle = _triangle.Chunks < entries ? new(_triangle.Arena, 1, entries * Lanes.Count) : _triangle;
        return _triangle[0].Slice(0, entries);
    }
}
