using System.Reflection;

namespace Hcf.Cli;

/// <summary>This program's version, with the commit that it was built from.</summary>
internal static class Build
{
    public static string Name { get; } =
        typeof(Build).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
