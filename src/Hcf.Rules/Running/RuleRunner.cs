using Hcf.Radio;

namespace Hcf.Rules;

/// <summary>Runs own rules in interpreters, which it starts when they are needed and keeps alive. It is thread-safe.</summary>
/// <remarks>It has one interpreter for each language and each thread that calls it at the same time.</remarks>
/// <param name="printed">Receives the name of a rule and a line that it has printed, on another thread.</param>
internal sealed class RuleRunner(Action<string, string>? printed = null) : IRuleHost, IDisposable
{
    private readonly Lock _sync = new();
    private readonly List<(RuleLanguage Language, RuleCaller Caller)> _idle = [];
    private readonly List<RuleCaller> _all = [];
    private bool _isDisposed;

    public RuleAnswer Answer(RuleCall call)
    {
        RuleLanguage language = call.Rule.Code!.Language;
        RuleCaller caller = Take(language, call);
        try
        {
            RuleAnswer answer = caller.Answer(call);
            lock (_sync)
            {
                _idle.Add((language, caller));
            }

            return answer;
        }
        catch
        {
            caller.Dispose();
            lock (_sync)
            {
                _all.Remove(caller);
            }

            throw;
        }
    }

    /// <summary>Ends the interpreters, also those that are in a call, and waits for them.</summary>
    public void Dispose()
    {
        lock (_sync)
        {
            _isDisposed = true;
            _all.ForEach(caller => caller.Dispose());
            _all.Clear();
        }
    }

    private RuleCaller Take(RuleLanguage language, RuleCall call)
    {
        lock (_sync)
        {
            if (_isDisposed)
            {
                throw call.Fail(Interpreter.Stopped().Message, null, RuleFault.Stopped);
            }

            if (_idle.FindLastIndex(each => each.Language == language) is >= 0 and int at)
            {
                RuleCaller caller = _idle[at].Caller;
                _idle.RemoveAt(at);
                return caller;
            }

            _all.Add(new(call, printed));
            return _all[^1];
        }
    }
}
