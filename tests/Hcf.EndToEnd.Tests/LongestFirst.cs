using Xunit.Abstractions;
[assembly: TestCollectionOrderer("Hcf.EndToEnd.Tests.LongestFirst", "Hcf.EndToEnd.Tests")]

namespace Hcf.EndToEnd.Tests;

/// <summary>Starts the longest test classes first, so that none of them runs alone at the end.</summary>
/// <remarks>
/// The tests of one class run one after another. Many of them wait for a timeout, so xunit.runner.json runs two classes for each core.
/// </remarks>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly Type[] Longest =
    [
        typeof(FaultTests), typeof(PoolFaultTests), typeof(PoolCommandTests), typeof(PoolRuleTests), typeof(ListPageTests),
        typeof(KnownCityTests), typeof(SlurmTests), typeof(InputsTests), typeof(StoredResultsTests),
        typeof(PackageTests), typeof(RecoveringPageTests), typeof(ReportPageTests), typeof(GridPageTests),
        typeof(PlanCommandTests), typeof(ExampleTests), typeof(BrowserTests), typeof(FolderTests), typeof(JoiningTests),
        typeof(SameResultsTests), typeof(ViewTests), typeof(ForgetTests), typeof(ChannelTests), typeof(PaperTests),
    ];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) => testCollections.OrderBy(
        collection => Longest.TakeWhile(type => !collection.DisplayName.EndsWith(type.FullName!, StringComparison.Ordinal)).Count());
}
