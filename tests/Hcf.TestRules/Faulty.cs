using Hcf.Radio;

namespace Hcf.TestRules;

public sealed class Faulty(string fault) : IUserPowerRule, IPilotRule
{
    public int[] Pilots(IDrop drop) => [drop.Pilot(0)];

    public double[] Powers(IDrop drop)
    {
        Console.WriteLine("Printing disturbs nothing.");
        Console.OpenStandardOutput().Write("Nor does writing bytes."u8);
        switch (fault)
        {
            case "shape":
                return [1];
            case "exception":
                throw new InvalidOperationException("My own words.");
            case "index":
                return [drop.Gain(drop.Users, 0)];
            case "crash":
                Environment.Exit(7);
                break;
            case "loop":
                Thread.Sleep(Timeout.Infinite);
                break;
        }

        return [.. Enumerable.Repeat(double.NaN, drop.Users)];
    }
}
