namespace Hcf.Radio;

/// <summary>Nesterov's momentum on the logarithms of positive numbers, for a slow iteration. It restarts after an overshoot.</summary>
internal sealed class Momentum(int size)
{
    private readonly double[] _last = new double[size], _extrapolated = new double[size];
    private int _steps;

    public void Restart() => _steps = 0;

    /// <summary>Extrapolates the iteration's newest values along their last step.</summary>
    /// <param name="weights">The weight of each value in the test for an overshoot.</param>
    public void Extrapolate(Span<double> values, ReadOnlySpan<double> weights)
    {
        double agreement = 0;
        for (int i = 0; i < size && _steps > 0; i++)
        {
            agreement += values[i] > 0 ? weights[i] * Math.Log(values[i] / _extrapolated[i]) * Math.Log(values[i] / _last[i]) : 0;
        }

        _steps = agreement < 0 ? 0 : _steps;
        double share = _steps / (_steps + 3.0);
        for (int i = 0; i < size; i++)
        {
            double next = _steps > 0 && values[i] > 0 ? values[i] * Math.Pow(Math.Clamp(values[i] / _last[i], 0.5, 2), share) : values[i];
            _last[i] = values[i];
            _extrapolated[i] = next;
            values[i] = next;
        }

        _steps++;
    }
}
