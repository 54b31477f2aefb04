using System.Diagnostics;

namespace Hcf.Rules;

/// <summary>A shell that kills an interpreter and removes its folder when the pipe from hcf closes.</summary>
/// <remarks>
/// The operating system closes that pipe even after kill -9. An interpreter in an endless loop would not notice the end of its own pipe.
/// Windows has no such shell.
/// </remarks>
internal sealed class Guard : IDisposable
{
    private const string Script = "trap '' INT TERM HUP; read -r line; kill -s KILL -- \"$1\"; rm -rf -- \"$2\"";

    private readonly Process? _shell;

    public Guard(Process interpreter, string folder)
    {
        // In a session of its own, the interpreter leads a process group, which also holds the programs that a rule has started.
        string target = Launch.SetSid is null ? $"{interpreter.Id}" : $"-{interpreter.Id}";
        _shell = OperatingSystem.IsWindows() ? null
            : Process.Start(Launch.Detached("/bin/sh", ["-c", Script, "hcf-guard", target, folder]));
    }

    public void Dispose()
    {
        _shell?.StandardInput.Close();
        _shell?.WaitForExit();
        _shell?.StandardOutput.Close();
        _shell?.StandardError.Close();
        _shell?.Dispose();
    }
}
