using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>What is known about a run only after its end.</summary>
/// <param name="Plan">The answer of a plan, or null for an ordinary run.</param>
/// <param name="Paragraphs">That answer in words.</param>
internal sealed record Conclusion(PlanAnswer? Plan, string[] Paragraphs)
{
    public static Conclusion None { get; } = new(null, []);

    /// <summary>Why the store failed, or null.</summary>
    public string? Failure { get; private init; }

    public static Conclusion Of(RunReader run, CancellationToken cancel)
    {
        if (PlanAnswer.Of(run, cancel) is not { } plan)
        {
            return None;
        }

        IReadOnlyList<CaseSummary> cases = plan.Chosen is { } chosen ? [CaseSummary.Of(run, chosen.Case, cancel)]
            : plan.IsFinished ? CaseSummary.OfAll(run, cancel)
            : [];
        return new(plan, [.. PlanText.Paragraphs(plan, cases)]);
    }

    /// <summary>Waits for a live run. No other code may use the store between the run's end and the completion of this task.</summary>
    public static async Task<Conclusion> AfterAsync(Task outcome, RunStore store)
    {
        try
        {
            await outcome.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            store.CheckFolder();
            return outcome.Exception is { } fault ? None with { Failure = fault.GetBaseException().Message } : Of(store.Reader, default);
        }
        catch (Exception failure) when (failure is IOException or BadInputException or UnauthorizedAccessException)
        {
            return None with { Failure = failure.Message };
        }
    }
}
