namespace Hcf.Cluster;

/// <summary>Allows certificate validation for a user without a home folder, as under systemd or in a container.</summary>
internal static class HomeFolder
{
    /// <summary>.NET looks for certificate stores in the home folder before it builds a chain, and throws if it finds no home.</summary>
    /// <remarks>Nothing is written there. The substitute is the root folder, because no other user can put a store into it.</remarks>
    public static void Ensure()
    {
        if (!OperatingSystem.IsWindows() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("HOME")))
        {
            string known = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
            Environment.SetEnvironmentVariable("HOME", known.Length > 0 ? known : "/");
        }
    }
}
