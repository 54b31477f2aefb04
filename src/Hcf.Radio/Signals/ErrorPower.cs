using System.Numerics;

namespace Hcf.Radio;

/// <summary>Each user's error power EVM² = mean |x̂/g − x|² under one scheme, as measured on symbols and as predicted by 1/SINR.</summary>
internal sealed class ErrorPower(int users)
{
    private readonly double[] _measured = new double[users], _predicted = new double[users];
    private readonly int[] _blocks = new int[users];

    /// <summary>The measured EVM². Like <see cref="Predicted"/>, it is infinite for a user without any signal.</summary>
    public double Measured(int user) => _blocks[user] == 0 ? double.PositiveInfinity : _measured[user] / _blocks[user];

    public double Predicted(int user) => _blocks[user] == 0 ? double.PositiveInfinity : _predicted[user] / _blocks[user];

    public void Clear()
    {
        Array.Clear(_measured);
        Array.Clear(_predicted);
        Array.Clear(_blocks);
    }

    /// <summary>Adds one block of a scheme whose gains and SINRs hold for the whole epoch.</summary>
    public void Add(Outcome outcome, ChannelRealisation channels, Complex[] sent, Complex[] received)
    {
        for (int k = 0; k < users; k++)
        {
            Add(k, sent, received, channels.GainOf(outcome, k), outcome.SinrByNode?[channels.Node, k] ?? outcome.Sinr[k]);
        }
    }

    /// <summary>Adds one block of one user, unless its SINR there is 0. Both tables of symbols are [user][symbol].</summary>
    public void Add(int user, Complex[] sent, Complex[] received, Complex gain, double sinr)
    {
        if (sinr == 0)
        {
            return;
        }

        int count = sent.Length / users;
        Complex inverse = 1 / gain;
        double sum = 0;
        for (int i = user * count; i < (user + 1) * count; i++)
        {
            Complex error = received[i] * inverse - sent[i];
            sum += error.Real * error.Real + error.Imaginary * error.Imaginary;
        }

        _measured[user] += sum / count;
        _predicted[user] += 1 / sinr;
        _blocks[user]++;
    }
}
