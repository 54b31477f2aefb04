namespace Hcf.Radio;

internal enum RuleFault
{
    /// <summary>The rule is wrong, so another attempt would fail too.</summary>
    Wrong,

    /// <summary>This machine may not or cannot run the rule. Another machine may succeed.</summary>
    Unavailable,

    /// <summary>Another program ended the interpreter. Another attempt may succeed.</summary>
    Killed,

    /// <summary>This process is stopping, and has ended the interpreter.</summary>
    Stopped,
}

/// <summary>An own rule gave no usable answer.</summary>
/// <param name="subject">The start of the message, which names the rule and ends with the epoch.</param>
internal sealed class RuleException(string subject, string cause, RuleFault fault) : Exception($"{subject}: {cause}")
{
    public RuleFault Fault => fault;

    public string Cause => cause;

    public static RuleException NotAllowed(string rule) => new(
        $"The code of the rule \"{rule}\" is needed",
        "it is a program, and would run with your rights. If you trust its author, add --allow-code.",
        RuleFault.Unavailable);

    public RuleException InCase(int number) => fault == RuleFault.Unavailable ? this : new($"{subject} of case {number}", cause, fault);
}
