namespace Hcf.Cluster;

/// <summary>Lets a user without a home, as systemd and containers make them, check certificates.</summary>
internal static class HomeFolder
{
    /// <summary>.NET looks for certificate stores under the home before it builds any chain, and throws if it knows of none.</summary>
    /// <remarks>Nothing is written there. The stand-in is the root folder, because no other user can put a store into it.</remarks>
    public static void Ensure()
    {
        if (!OperatingSystem.IsWindows() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("HOME")))
        {
            string known = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
            Environment.SetEnvironmentVariable("HOME", known.Length > 0 ? known : "/");
        }
    }
}
