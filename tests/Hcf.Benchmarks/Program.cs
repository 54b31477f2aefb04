using System.Runtime.InteropServices;
using Hcf.Benchmarks;
using Hcf.Numerics;

if (args is [StandIn.Word, .. string[] rest])
{
    await StandIn.ServeAsync(rest);
    return 0;
}

IBenchmark[] all =
[
    .. typeof(IBenchmark).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
        .Select(type => (IBenchmark)Activator.CreateInstance(type)!).OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal),
];
if (args.Length == 0 || args.Except(all.Select(benchmark => benchmark.Name)).Any())
{
    Console.WriteLine("Name one or more benchmarks:");
    Array.ForEach(all, benchmark => Console.WriteLine($"  {benchmark.Name,-12} {benchmark.Question}"));
    return 2;
}

Console.WriteLine($"{RuntimeInformation.FrameworkDescription}, {Environment.ProcessorCount} cores, {64 * Lanes.Count}-bit vectors");
foreach (IBenchmark benchmark in args.Select(name => all.Single(benchmark => benchmark.Name == name)))
{
    Console.WriteLine($"\n{benchmark.Name}: {benchmark.Question}\n");
    benchmark.Run();
}

return 0;
