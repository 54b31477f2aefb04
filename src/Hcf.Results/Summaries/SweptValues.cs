using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Tells the values of a key that are numbers from those that are words.</summary>
internal static class SweptValues
{
    /// <summary>Null for a word, a file's name and "none".</summary>
    public static double? NumberOf(this Case @case, string key) => Keys.Find(key)!.ValueIn(@case) switch
    {
        int whole => whole,
        double number => number,
        _ => null,
    };
}
