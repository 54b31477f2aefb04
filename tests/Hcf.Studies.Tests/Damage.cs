using CsCheck;

namespace Hcf.Studies.Tests;

/// <summary>Random typing errors.</summary>
internal static class Damage
{
    private static readonly Gen<string> Pieces = Gen.OneOf(
        "", "\"", "'", "\"\"\"", "[", "]", "[[", "{", "}", "=", ",", ";", ".", ":", "#", "\n", "\t", " ", "\\", "\\u", "\\ud800",
        "-", "_", "0",
        "0x", "9999999999", "e400", "nan", "null", "true", "1979-05-27T", "\u001b[2J", "\0", "é", "📡");

    /// <summary>The text with up to three short stretches replaced.</summary>
    public static Gen<string> To(string text) => Gen.Select(Gen.Double.Unit, Gen.Int[0, 3], Pieces).Array[1, 3].Select(
        edits => edits.Aggregate(text, (damaged, edit) =>
        {
            (double place, int removed, string piece) = edit;
            int at = (int)(place * damaged.Length);
            return string.Concat(damaged[..at], piece, damaged[Math.Min(damaged.Length, at + removed)..]);
        })).Where(damaged => !damaged.EnumerateRunes().Contains(System.Text.Rune.ReplacementChar));

    /// <summary>
    /// Returns false if the action succeeds. A failure must be bad input, with one short line without control characters.
    /// </summary>
    public static bool IsRefusedPlainly(Action action)
    {
        try
        {
            action();
            return false;
        }
        catch (BadInputException error)
        {
            Assert.DoesNotContain(error.Message, char.IsControl);
            Assert.InRange(error.Message.Length, 20, 2000);
            return true;
        }
    }
}
