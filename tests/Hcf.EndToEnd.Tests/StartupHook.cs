using Hcf.Cli.Running;
using Hcf.EndToEnd.Tests;
using Hcf.Results;

/// <summary>Runs inside a process whose DOTNET_STARTUP_HOOKS names this assembly. .NET looks for just this name, in no namespace.</summary>
internal static class StartupHook
{
    private const string ActionVariable = "HCF_TEST_HOOK";

    /// <summary>The environment in which hcf logs its progress each second.</summary>
    public static Dictionary<string, string> FrequentProgress => Calling(nameof(FrequentProgress));

    /// <summary>The environment in which hcf also takes a folder from an owner that is silent for three seconds.</summary>
    public static Dictionary<string, string> QuickTakeover => Calling(nameof(QuickTakeover));

    /// <summary>The environment in which hcf first measures its garbage.</summary>
    public static Dictionary<string, string> GarbageProbe => Calling(nameof(GarbageProbe));

    /// <summary>The environment in which hcf becomes a <see cref="ReusedProcess"/>.</summary>
    public static Dictionary<string, string> Reuse => Calling(nameof(Reuse));

    /// <summary>The environment in which hcf also has the <see cref="AddedModels"/>.</summary>
    public static Dictionary<string, string> MoreModels => Calling(nameof(MoreModels));

    public static void Initialize()
    {
        switch (Environment.GetEnvironmentVariable(ActionVariable))
        {
            case nameof(FrequentProgress):
                RunWatchers.LogInterval = TimeSpan.FromSeconds(1);
                break;
            case nameof(QuickTakeover):
                RunWatchers.LogInterval = TimeSpan.FromSeconds(1);
                FolderClaim.SharedTimeout = TimeSpan.FromSeconds(3);
                break;
            case nameof(GarbageProbe):
                PrintGarbage();
                break;
            case nameof(MoreModels):
                AddedModels.Register();
                break;
            case nameof(Reuse):
                ReusedProcess.Serve();
                break;
        }
    }

    private static Dictionary<string, string> Calling(string action) =>
        new() { ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location, [ActionVariable] = action };

    /// <summary>Prints how many bytes of garbage pile up between two collections, at the most.</summary>
    private static void PrintGarbage()
    {
        long most = 0;
        for (int collections = GC.CollectionCount(0), round = 0; round < 10; round++, collections = GC.CollectionCount(0))
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            while (GC.CollectionCount(0) == collections)
            {
                GC.KeepAlive(new byte[10_000]);
            }

            most = Math.Max(most, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Console.WriteLine($"{GC.GetConfigurationVariables()["GCGen0MaxBudget"]} {most}");
    }
}
