/// <summary>Runs inside a process whose DOTNET_STARTUP_HOOKS names this assembly. .NET looks for just this name, in no namespace.</summary>
internal static class StartupHook
{
    /// <summary>Prints how many bytes of garbage pile up between two collections, at the most.</summary>
    public static void Initialize()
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
