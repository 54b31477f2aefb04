namespace Hcf.Benchmarks;

/// <summary>A measurement that prints its figures. Every class that implements this can be run by its name.</summary>
internal interface IBenchmark
{
    string Name { get; }

    /// <summary>What it answers, in one line.</summary>
    string Question { get; }

    void Run();
}
