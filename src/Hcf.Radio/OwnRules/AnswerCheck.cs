using System.Globalization;

namespace Hcf.Radio;

/// <summary>Asks an own rule, and refuses an answer that the engine cannot use.</summary>
internal sealed class AnswerCheck
{
    /// <summary>A power may miss its limits by this much, as an optimiser or single precision does. It is then set to the limit.</summary>
    private const double Rounding = 1e-6;

    /// <summary>The engine multiplies several entries of a vector, so it cannot use the whole range of a double.</summary>
    private const double LargestEntry = 1e60;

    private readonly RuleCall _call;
    private readonly RuleAnswer _answer;
    private readonly IDrop _drop;
    private readonly bool[] _isCutOff;
    private (string Name, int Size)[] _axes = [];

    /// <param name="more">Gives the arguments that do not depend on the drop alone.</param>
    /// <param name="buffer">As <see cref="RuleCall.Buffer"/>.</param>
    public AnswerCheck(Drop drop, string name, RuleUse use, Func<string, RuleArray?>? more = null, double[]? buffer = null)
    {
        OwnRule rule = drop.Shape.Deployment.Rules.FirstOrDefault(each => each.Name == name) ?? new(name);
        _call = new(rule, use, drop.Epoch, argument => more?.Invoke(argument) ?? RuleArguments.Of(drop, name, use, argument))
        {
            Buffer = buffer ?? [],
        };
        _answer = (drop.Shape.RuleHost ?? throw RuleException.NotAllowed(name)).Answer(_call);
        _drop = drop.View;
        _isCutOff = drop.IsCutOff;
    }

    private ArraySegment<double> Values => _answer.Array.Values;

    /// <summary>[user]: pilots from 0.</summary>
    public int[] Pilots()
    {
        int first = _call.Rule.FirstIndex;
        var range = NumberRange.Whole(first, first + _drop.PilotLength - 1);
        Require([("user", _drop.Users)], range.Contains, $"A pilot must be {range}.");
        return [.. Values.Select(pilot => (int)pilot - first)];
    }

    /// <summary>[user, site]: 0 or 1.</summary>
    public ArraySegment<double> Clusters()
    {
        Require([("user", _drop.Users), ("site", _drop.Sites)], serves => serves is 0 or 1, "Each entry must be true or false.");
        return Values;
    }

    /// <summary>[user]: η.</summary>
    public double[] UplinkPowers() => Shares([("user", _drop.Users)]);

    /// <summary>[user, site]: η. The entries of a site that is cut off are not read.</summary>
    public double[] SitePowers()
    {
        int sites = _drop.Sites;
        Span<double> answer = Values;
        for (int s = 0; s < sites; s++)
        {
            for (int at = s; _isCutOff[s] && at < answer.Length; at += sites)
            {
                answer[at] = 0;
            }
        }

        double[] eta = Shares([("user", _drop.Users), ("site", sites)]);
        double[] sums = new double[sites];
        for (int at = 0; at < eta.Length; at++)
        {
            sums[at % sites] += eta[at] <= Rounding || _drop.Serves(at / sites, at % sites) ? eta[at]
                : throw WrongEntry(at, "That site does not serve that user, so η must be 0.");
        }

        if (Array.FindIndex(sums, sum => sum > 1 + Rounding) is >= 0 and int site)
        {
            throw Fail($"its powers at site {site + _call.Rule.FirstIndex} add up to {Format(sums[site])}, and the limit is 1.");
        }

        return [.. eta.Select((share, at) => _drop.Serves(at / sites, at % sites) ? share / Math.Max(sums[at % sites], 1) : 0)];
    }

    /// <summary>[user]: relative powers, of which the largest is 1.</summary>
    public double[] RelativePowers()
    {
        double largest = Values.Where(double.IsFinite).DefaultIfEmpty().Max();
        Require(
            [("user", _drop.Users)], power => double.IsFinite(power) && power >= -Rounding * Math.Abs(largest),
            "A power must be a finite number, and not negative.");
        return largest > 0
            ? [.. Values.Select(power => Math.Max(power, 0) / largest)]
            : throw Fail("all its powers are 0, so they cannot be scaled to the limits of the sites.");
    }

    /// <summary>[block, antenna, wanted user]: real or complex entries.</summary>
    public RuleArray Vectors(int blocks, int antennas, int wanted)
    {
        RequireShape([("block", blocks), ("antenna", antennas), ("wanted user", wanted)]);
        double largest = 0;
        ReadOnlySpan<double> values = Values;
        for (int at = 0; at < values.Length; at++)
        {
            double size = Math.Abs(values[at]);
            largest = size <= largest ? largest
                : size <= LargestEntry ? size
                : throw WrongEntry(at, $"An entry must be a number below {Format(LargestEntry)}.");
        }

        return largest is 0 or >= 1 / LargestEntry ? _answer.Array
            : throw Fail($"its largest entry is only {Format(largest)}. Scale it up.");
    }

    private static string Format(double number) => number.ToString("G10", CultureInfo.InvariantCulture).Replace('E', 'e');

    private double[] Shares((string, int)[] axes)
    {
        Require(axes, eta => eta is >= -Rounding and <= 1 + Rounding, "η must be a number from 0 to 1.");
        return [.. Values.Select(eta => Math.Clamp(eta, 0, 1))];
    }

    private void Require((string, int)[] axes, Predicate<double> isValid, string requirement)
    {
        RequireShape(axes);
        if (_answer.Array.Kind == ArrayKind.Complex)
        {
            throw Fail("it gives complex numbers, and they must be real.");
        }

        for (int at = 0; at < Values.Count; at++)
        {
            if (!isValid(Values[at]))
            {
                throw WrongEntry(at, requirement);
            }
        }
    }

    /// <summary>Axes of length 1 do not count, because Octave adds and removes them.</summary>
    private void RequireShape((string Name, int Size)[] axes)
    {
        _axes = axes;
        int[] shape = _answer.Array.Shape;
        if (!shape.Where(size => size != 1).SequenceEqual(axes.Select(axis => axis.Size).Where(size => size != 1)))
        {
            throw Fail(
                $"it gives {(shape.Length == 0 ? "one number" : $"the shape [{string.Join(", ", shape)}]")}, and the shape must be "
                + $"[{string.Join(", ", axes.Select(axis => axis.Size))}], "
                + $"which is [{string.Join(", ", axes.Select(axis => axis.Name))}].");
        }
    }

    private RuleException WrongEntry(int at, string requirement)
    {
        int rest = _answer.Array.Kind == ArrayKind.Complex ? at / 2 : at;
        List<string> indices = [];
        foreach ((string name, int size) in Enumerable.Reverse(_axes))
        {
            indices.Insert(0, $"{name} {rest % size + _call.Rule.FirstIndex}");
            rest /= size;
        }

        return Fail($"it gives {Format(Values[at])} for {string.Join(", ", indices)}. {requirement}");
    }

    private RuleException Fail(string cause) => _call.Fail(cause, _answer.Line);
}
