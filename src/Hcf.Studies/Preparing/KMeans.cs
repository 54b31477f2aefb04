using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Lloyd's algorithm: in each step, each site moves to the mean position of the users whose nearest site it is.</summary>
internal static class KMeans
{
    /// <summary>The maximum number of steps. Every step gives a usable layout, and later steps move the sites very little.</summary>
    private const int Steps = 60;

    /// <param name="fixedSites">The number of sites at the start of the array that do not move. A site without users also stays.</param>
    public static void Run(Position[] sites, int fixedSites, IReadOnlyList<Position> users)
    {
        bool hasMoved = true;
        for (int step = 0; step < Steps && hasMoved; step++)
        {
            int[] westToEast = [.. Enumerable.Range(0, sites.Length).OrderBy(site => sites[site].X)];
            double[] xs = Array.ConvertAll(westToEast, site => sites[site].X), ys = Array.ConvertAll(westToEast, site => sites[site].Y);
            var sums = new (double X, double Y, int Users)[sites.Length];
            foreach (Position user in users)
            {
                ref (double X, double Y, int Users) sum = ref sums[westToEast[Nearest(xs, ys, user)]];
                sum = (sum.X + user.X, sum.Y + user.Y, sum.Users + 1);
            }

            hasMoved = false;
            for (int site = fixedSites; site < sites.Length; site++)
            {
                (double x, double y, int count) = sums[site];
                Position mean = count > 0 ? new Position(x / count, y / count) : sites[site];
                hasMoved |= mean != sites[site];
                sites[site] = mean;
            }
        }
    }

    /// <summary>Finds the nearest site. The sites are sorted by x, and each direction is searched while a nearer one is possible.</summary>
    private static int Nearest(double[] xs, double[] ys, Position user)
    {
        int found = Array.BinarySearch(xs, user.X), start = found < 0 ? ~found : found, nearest = 0;
        double least = double.PositiveInfinity;
        foreach (int direction in (ReadOnlySpan<int>)[1, -1])
        {
            for (int at = direction > 0 ? start : start - 1; at >= 0 && at < xs.Length; at += direction)
            {
                double across = (xs[at] - user.X) * (xs[at] - user.X), squared = across + ((ys[at] - user.Y) * (ys[at] - user.Y));
                if (across >= least)
                {
                    break;
                }

                (nearest, least) = squared < least ? (at, squared) : (nearest, least);
            }
        }

        return nearest;
    }
}
