namespace Hcf.Cli.Terminal;

/// <summary>Standard error that ignores write errors. A disconnected terminal must not prevent a run from ending properly.</summary>
internal sealed class ErrorStream(TextWriter inner) : TextWriter(inner.FormatProvider)
{
    public override System.Text.Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            inner.Write(value);
        }
        catch (Exception gone) when (gone is IOException or UnauthorizedAccessException)
        {
            // The error cannot be reported anywhere. The log file has the same events.
        }
    }
}
