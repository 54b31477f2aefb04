using System.Text;
using System.Text.RegularExpressions;

namespace Hcf.Rules;

/// <summary>Reads what an interpreter prints, line by line, on a thread of its own.</summary>
internal sealed partial class Printout
{
    private const int LongestLine = 2000;

    private readonly Thread _thread;
    private bool _isInStack;

    public Printout(StreamReader stream, Action<string> printed)
    {
        _thread = new(() => Read(stream, printed)) { IsBackground = true, Name = nameof(Printout) };
        _thread.Start();
    }

    public string LastLine { get; private set; } = "";

    /// <summary>The rule's innermost line in the stack that Python printed at a crash or a timeout.</summary>
    public (string File, int Line)? LastPlace { get; private set; }

    /// <summary>Waits for the last lines of an interpreter that has ended.</summary>
    public void Finish() => _thread.Join(TimeSpan.FromSeconds(1));

    [GeneratedRegex(@"^  File "".*[/\\]rule-[0-9a-f]{32}[/\\](.+)"", line ([0-9]{1,9}) in ")]
    private static partial Regex StackLine();

    private void Read(StreamReader stream, Action<string> printed)
    {
        using (stream)
        {
            StringBuilder line = new();
            for (int next = 0; next >= 0;)
            {
                next = stream.Read();
                if (next is not ('\n' or '\r' or < 0) && line.Append((char)next).Length < LongestLine)
                {
                    continue;
                }

                if (line.Length > 0)
                {
                    Note(line.ToString());
                    printed(LastLine);
                    line.Clear();
                }
            }
        }
    }

    private void Note(string line)
    {
        LastLine = line;
        _isInStack |= line.Contains("most recent call first", StringComparison.Ordinal);
        if (_isInStack && StackLine().Match(line) is { Success: true, Groups: var groups })
        {
            LastPlace = (groups[1].Value, int.Parse(groups[2].Value, null));
            _isInStack = false;
        }
    }
}
