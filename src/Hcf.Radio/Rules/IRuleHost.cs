namespace Hcf.Radio;

/// <summary>What a rule decides.</summary>
internal enum RuleUse
{
    Pilots,
    Clusters,
    UplinkPower,
    SitePower,
    UserPower,
    Vectors,
}

/// <summary>One question to a rule.</summary>
/// <param name="Argument">
/// Computes an argument from its name, or returns null if this call does not have it. An unchanged argument is the same object.
/// </param>
internal sealed record RuleCall(OwnRule Rule, RuleUse Use, long Epoch, Func<string, RuleArray?> Argument)
{
    /// <summary>The host puts the answer here if it fits.</summary>
    public double[] Buffer { get; init; } = [];

    /// <summary>The one message about a failure of this call.</summary>
    /// <param name="cause">The words that complete "The rule failed: …".</param>
    /// <param name="line">The place in the user's code, or null.</param>
    public RuleException Fail(string cause, string? line, RuleFault fault = RuleFault.Wrong) =>
        new($"The rule \"{Rule.Name}\" failed in epoch {Epoch}", line is null ? cause : $"{cause} See {line}", fault);
}

/// <param name="Line">The place in the user's code that returns the answer.</param>
internal sealed record RuleAnswer(RuleArray Array, string? Line);

/// <summary>Runs the code of own rules. A simulation without a host runs no code.</summary>
internal interface IRuleHost
{
    /// <exception cref="RuleException">The rule gave no answer.</exception>
    RuleAnswer Answer(RuleCall call);
}
