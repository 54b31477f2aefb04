namespace Hcf.EndToEnd.Tests;

/// <summary>The command <c>hcf</c>, for scripts and shells that call it by that name.</summary>
internal static class Launcher
{
    /// <param name="before">Shell commands that run first.</param>
    /// <returns>A PATH that leads to it.</returns>
    public static string Install(Scratch scratch, string before = "")
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no such shell.");
        string script = scratch.Write("hcf", $"#!/bin/sh\n{before}\nexec '{string.Join("' '", HcfProcess.Program())}' \"$@\"\n");
        ExternalTool.Output("chmod", ["+x", script]);
        return $"{scratch.Folder}:{Environment.GetEnvironmentVariable("PATH")}";
    }
}
