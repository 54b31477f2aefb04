namespace Hcf.Radio;

/// <summary>Nesterov's momentum for a slow iteration on positive numbers, in their logarithms, with restarts when it overshoots.</summary>
internal sealed class Momentum(int size)
{
    private readonly double[] _last = new double[size], _pushed = new double[size];
    private int _run;

    public void Restart() => _run = 0;

    /// <summary>Carries the iteration's newest values further along their last move.</summary>
    /// <param name="weights">How much each matters in telling an overshoot.</param>
    public void Push(Span<double> values, ReadOnlySpan<double> weights)
    {
        double agreement = 0;
        for (int i = 0; i < size && _run > 0; i++)
        {
            agreement += values[i] > 0 ? weights[i] * Math.Log(values[i] / _pushed[i]) * Math.Log(values[i] / _last[i]) : 0;
        }

        _run = agreement < 0 ? 0 : _run;
        double share = _run / (_run + 3.0);
        for (int i = 0; i < size; i++)
        {
            double pushed = _run > 0 && values[i] > 0 ? values[i] * Math.Pow(Math.Clamp(values[i] / _last[i], 0.5, 2), share) : values[i];
            _last[i] = values[i];
            _pushed[i] = pushed;
            values[i] = pushed;
        }

        _run++;
    }
}
