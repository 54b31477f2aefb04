using System.Numerics;

namespace Hcf.Numerics;

/// <summary>An order in which to sum some terms over each of several subsets, so that what subsets have in common is summed once.</summary>
/// <remarks>
/// The two subsets with most in common hang on their intersection, which then takes their place. The steps walk down these trees. A
/// common sum is kept as one more term, whose number follows from its depth.
/// </remarks>
internal sealed class SubsetSums
{
    private readonly List<Step> _steps = [];

    public SubsetSums(int terms, int[][] subsets)
    {
        List<Node> roots = [.. subsets.Select((members, subset) => new Node(BitsOf(members, terms), subset, []))];
        while (MostInCommon(roots) is (Node a, Node b))
        {
            roots.RemoveAll(node => node == a || node == b);
            roots.Add(new([.. a.Members.Zip(b.Members, (x, y) => x & y)], -1, [a, b]));
        }

        Places = terms;
        roots.ForEach(root => Walk(root, null, terms));
        Steps = [.. _steps];
    }

    public Step[] Steps { get; }

    /// <summary>The terms, and the common sums that are kept at one time.</summary>
    public int Places { get; private set; }

    private static ulong[] BitsOf(int[] members, int terms)
    {
        ulong[] bits = new ulong[(terms + 63) / 64];
        Array.ForEach(members, member => bits[member / 64] |= 1UL << member);
        return bits;
    }

    /// <summary>Null when no pair has enough to pay for keeping its sum.</summary>
    private static (Node, Node)? MostInCommon(List<Node> nodes)
    {
        (Node, Node)? best = null;
        int most = 2;
        for (int a = 1; a < nodes.Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                ulong[] x = nodes[a].Members;
                ulong[] y = nodes[b].Members;
                int common = 0;
                for (int word = 0; word < x.Length; word++)
                {
                    common += BitOperations.PopCount(x[word] & y[word]);
                }

                (best, most) = common > most ? ((nodes[a], nodes[b]), common) : (best, most);
            }
        }

        return best;
    }

    private void Walk(Node node, Node? parent, int place)
    {
        List<int> terms = parent is null ? [] : [place - 1];
        for (int word = 0; word < node.Members.Length; word++)
        {
            for (ulong rest = node.Members[word] & ~(parent?.Members[word] ?? 0); rest != 0; rest &= rest - 1)
            {
                terms.Add(64 * word + BitOperations.TrailingZeroCount(rest));
            }
        }

        _steps.Add(new([.. terms], node.Subset, place));
        Places = Math.Max(Places, place + 1);
        Array.ForEach(node.Children, child => Walk(child, node, place + 1));
    }

    /// <summary>The sum of some terms is that of a subset, or where that is −1, is kept in a place among the terms.</summary>
    internal readonly record struct Step(int[] Terms, int Subset, int Place);

    private sealed class Node(ulong[] members, int subset, Node[] children)
    {
        public ulong[] Members => members;

        public int Subset => subset;

        public Node[] Children => children;
    }
}
