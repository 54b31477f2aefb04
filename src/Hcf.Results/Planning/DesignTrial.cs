namespace Hcf.Results;

/// <summary>A plan's conclusion about a design.</summary>
internal enum Verdict
{
    /// <summary>The first design that meets the target.</summary>
    Chosen,
    Misses,
    Undecided,
    NotNeeded,
}

/// <summary>Tests one design against a plan's target, with a <see cref="SequentialTest"/> for each scheme.</summary>
internal sealed class DesignTrial
{
    private readonly RunReader _run;
    private readonly double _target;
    private readonly (StoredScheme Scheme, SequentialTest Test)[] _tests;
    private int _judged;

    public DesignTrial(RunReader run, Plan plan, StoredCase design)
    {
        // A wrong "yes" needs an error in the test of the scheme that misses the target. An error in any scheme's test gives a wrong "no",
        // so that risk is divided among the schemes.
        string[] schemes = run.Contents.Schemes;
        _run = run;
        _target = plan.TargetSe(design.Case);
        _tests =
        [
            .. design.Schemes.Where(each => schemes.Contains(each.Scheme.Name))
                .Select(each => (each, new SequentialTest(plan.RiskPerDesign, plan.RiskPerDesign / schemes.Length))),
        ];
    }

    public Verdict Verdict => Array.Exists(_tests, each => each.Test.Answer == false) ? Verdict.Misses
        : Array.TrueForAll(_tests, each => each.Test.Answer == true) ? Verdict.Chosen
        : Verdict.Undecided;

    /// <summary>Continues the tests up to this number of epochs. These epochs must be stored.</summary>
    public Verdict Judge(int epochs, CancellationToken cancel)
    {
        foreach ((StoredScheme scheme, SequentialTest test) in _tests.Where(each => each.Test.Answer is null))
        {
            scheme.Scan(_run, new EpochRange(_judged, epochs), (_, se) => test.Add(ShareBelow(se)), cancel);
        }

        _judged = epochs;
        return Verdict;
    }

    private double ShareBelow(ReadOnlySpan<double> se)
    {
        int below = 0;
        foreach (double sample in se)
        {
            below += sample < _target ? 1 : 0;
        }

        return (double)below / se.Length;
    }
}
