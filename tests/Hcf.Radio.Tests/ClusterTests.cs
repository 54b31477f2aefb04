namespace Hcf.Radio.Tests;

public class ClusterTests
{
    [Theory]
    [InlineData(Clustering.NearBest, 20, true)]
    [InlineData(Clustering.NearBest, 7.5, true)]
    [InlineData(Clustering.NearBest, 0, true)]
    [InlineData(Clustering.SmallCells, 0, false)]
    public void A_user_is_served_by_the_sites_near_its_best(Clustering clustering, double marginDb, bool byCentre)
    {
        for (int epoch = 0; epoch < 10; epoch++)
        {
            Network network = new Scenario { Clustering = clustering, ClusterMarginDb = byCentre ? marginDb : 50 }.Drop(1, epoch);

            int[] users = [.. Enumerable.Range(0, network.Pilots.Count)];
            bool IsNearBest(Site site, int user) => site.GainDb[user] >= network.Sites.Max(other => other.GainDb[user]) - marginDb;
            Assert.All(network.Sites, site =>
                Assert.Equal(users.Where(user => IsNearBest(site, user) || (byCentre && site.IsCentral)), site.Serves ?? users));
        }
    }
}
