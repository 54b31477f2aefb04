using System.Text;
using System.Text.RegularExpressions;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Rules;

/// <summary>Calls rules in one interpreter. It matches each function's list with the arguments and parameters that exist.</summary>
internal sealed class RuleCaller : IDisposable
{
    private readonly Interpreter _interpreter;
    private readonly Dictionary<(string Hash, string Function), Description> _descriptions = [];

    /// <summary>The arguments that the interpreter holds.</summary>
    private readonly Dictionary<string, RuleArray> _kept = [];

    private volatile string _lastRule;

    /// <param name="printed">Receives the name of a rule and a line that it has printed.</param>
    /// <exception cref="RuleException">The interpreter does not exist.</exception>
    public RuleCaller(RuleCall first, Action<string, string>? printed)
    {
        _lastRule = first.Rule.Name;
        try
        {
            _interpreter = new(first.Rule.Code!.Language, line => printed?.Invoke(_lastRule, line));
        }
        catch (InterpreterException failure)
        {
            throw first.Fail(failure.Message, null, failure.Fault);
        }
    }

    /// <exception cref="RuleException">The rule gave no answer. The caller cannot be used again.</exception>
    public RuleAnswer Answer(RuleCall call)
    {
        OwnRule rule = call.Rule;
        RuleCode code = rule.Code!;
        Description? function = _descriptions.GetValueOrDefault((code.Hash, rule.Function));
        _lastRule = rule.Name;
        try
        {
            Request request = new(_interpreter.FolderOf(code), code.MainFile, rule.Function, rule.TimeoutS);
            function ??= Describe(call, request);
            CheckNames(call, function);
            string parameters = string.Join(',', rule.Parameters.Select(each => $"\"{each.Key}\":{each.Value.Text}"));
            request = request with { Use = call.Use, Parameters = $"{{{parameters}}}" };
            (Reply reply, ArraySegment<double> values) = Send(call, request, function, function.Arguments);
            while (reply.Needs is { } name)
            {
                function.Arguments.Add(name);
                (reply, values) = Send(call, request, function, [name]);
            }

            ThrowIfError(call, reply, function.Line);
            return new(new(reply.IsComplex ? ArrayKind.Complex : ArrayKind.Real, reply.Shape!, values), function.Line);
        }
        catch (InterpreterException failure)
        {
            string? line = failure.Place is var (file, number) ? LineOf(rule, file, number) : function?.Line;
            throw call.Fail(failure.Message, line, failure.Fault);
        }
    }

    public void Dispose() => _interpreter.Dispose();

    private static void ThrowIfError(RuleCall call, Reply reply, string? usualLine)
    {
        if (reply.Error is { } error)
        {
            string program = Launch.Of(call.Rule.Code!.Language).Program;
            string advice = reply.IsMissing ? $" Install it for \"{program}\", or list its file in \"{RuleKeys.Files}\"." : "";
            throw call.Fail(
                $"{error.ReplaceLineEndings(" ").TrimEnd('.', ' ')}.{advice}",
                LineOf(call.Rule, reply.File, reply.Line) ?? usualLine,
                reply.IsMissing ? RuleFault.Unavailable : RuleFault.Wrong);
        }
    }

    /// <summary>A place in the user's code, with the text of the line if the rule has that file.</summary>
    private static string? LineOf(OwnRule rule, string? file, int number)
    {
        if (rule.Code!.Files.FirstOrDefault(each => each.Name == file?.Replace('\\', '/')) is not { } own)
        {
            return file is null ? null : $"{file}:{number}";
        }

        string? text = Encoding.UTF8.GetString(own.Content).Split('\n').ElementAtOrDefault(number - 1)?.Trim(' ', '\t', '\r', '\uFEFF');
        return $"{Path.Combine(Path.GetDirectoryName(rule.File) ?? "", own.Name)}:{number}: {Wording.Shorten(text ?? "")}";
    }

    private static void CheckNames(RuleCall call, Description function)
    {
        IEnumerable<string> parameters = call.Rule.Parameters.Keys;
        if (parameters.FirstOrDefault(name => !function.Takes(name)) is { } unused)
        {
            throw call.Fail(
                $"{RuleKeys.Of(call.Rule.Name, unused)} is set, but {call.Rule.Function} does not take it."
                + NearMiss.Hint(unused, function.Reply.Lists.Except(RuleArguments.Names).Concat(RuleKeys.Settings)),
                function.Line);
        }

        if (function.Reply.Requires.FirstOrDefault(name => !function.Arguments.Contains(name) && !parameters.Contains(name)) is { } unknown)
        {
            throw call.Fail(
                $"it lists {unknown}, which is neither an argument of hcf nor a parameter.{NearMiss.Hint(unknown, RuleArguments.Names)} "
                + $"To make it a parameter, set {RuleKeys.Table}.{call.Rule.Name}.{unknown}.",
                function.Line);
        }
    }

    private Description Describe(RuleCall call, Request request)
    {
        RuleCode code = call.Rule.Code!;
        Reply reply = _interpreter.Exchange(request, [], []).Reply;
        ThrowIfError(call, reply, null);

        // An Octave function gets every argument in one struct, so the words of its files show which parameters it can use.
        bool isOctave = code.Language == RuleLanguage.Octave;
        IEnumerable<string> words = code.Files.Where(file => isOctave && RuleCode.LanguageOf(file.Name) == RuleLanguage.Octave)
            .SelectMany(file => Regex.Split(Encoding.UTF8.GetString(file.Content), @"\W+"));
        Description description = new(
            reply with { Lists = [.. reply.Lists.Union(words)] },
            [.. isOctave ? RuleArguments.Names : RuleArguments.Names.Intersect(reply.Lists)],
            LineOf(call.Rule, reply.File, reply.Line) ?? $"{call.Rule.Function} in {call.Rule.File}");
        _descriptions[(code.Hash, call.Rule.Function)] = description;
        return description;
    }

    private (Reply, ArraySegment<double>) Send(RuleCall call, Request request, Description function, IEnumerable<string> names)
    {
        List<string> available = [];
        List<ArrayHead> heads = [];
        List<ArraySegment<double>> values = [];
        foreach (string name in names)
        {
            if (call.Argument(name) is not { } array)
            {
                if (function.Reply.Requires.Contains(name))
                {
                    throw call.Fail($"it lists {name}, but {RuleArguments.WhyMissing(name, call.Use)}.", function.Line);
                }

                continue;
            }

            available.Add(name);
            if (!ReferenceEquals(_kept.GetValueOrDefault(name), array))
            {
                _kept[name] = array;
                heads.Add(new(name, array.Kind, array.Shape));
                values.Add(array.Values);
            }
        }

        return _interpreter.Exchange(request with { Names = [.. available], Arrays = [.. heads] }, values, call.Buffer);
    }

    /// <param name="Arguments">The arguments of hcf that the function gets, where a call has them.</param>
    private sealed record Description(Reply Reply, HashSet<string> Arguments, string Line)
    {
        public bool Takes(string parameter) => Reply.TakesAny || Reply.Lists.Contains(parameter);
    }
}
