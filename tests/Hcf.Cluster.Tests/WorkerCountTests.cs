using Hcf.Studies;

namespace Hcf.Cluster.Tests;

public class WorkerCountTests
{
    private const long TenGb = 10_000_000_000;

    [Theory]
    [InlineData(null, 1e6, 16)]
    [InlineData(null, 2.5e9, 3)]
    [InlineData(null, 9e9, 1)]
    [InlineData(40, 1e6, 40)]
    public void Each_core_gets_a_worker_unless_memory_or_the_user_says_otherwise(int? asked, double workerBytes, int workers) =>
        Assert.Equal(workers, WorkerCount.Choose(asked, workerBytes, cores: 16, TenGb));

    [Fact]
    public void More_workers_than_fit_in_memory_are_refused_with_the_memory_sizes() => Assert.Equal(
        "--workers 8 needs 20 GB of memory, and there is 10 GB. Try 3.",
        Assert.Throws<BadInputException>(() => WorkerCount.Choose(8, 2.5e9, cores: 16, TenGb)).Message);
}
