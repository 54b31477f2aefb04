using System.Numerics;

namespace Hcf.Numerics;

/// <summary>A plan for summing terms over several subsets, in which terms that the subsets share are summed only once.</summary>
/// <remarks>
/// The two subsets that share the most terms become children of their intersection, which replaces them. This is repeated, and the steps
/// traverse the resulting trees from the roots. A shared sum is stored as an extra term, whose index follows from its depth.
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

        Slots = terms;
        roots.ForEach(root => Walk(root, null, terms));
        Steps = [.. _steps];
    }

    public Step[] Steps { get; }

    /// <summary>The number of terms, plus the largest number of shared sums that are stored at one time.</summary>
    public int Slots { get; private set; }

    private static ulong[] BitsOf(int[] members, int terms)
    {
        ulong[] bits = new ulong[(terms + 63) / 64];
        Array.ForEach(members, member => bits[member / 64] |= 1UL << member);
        return bits;
    }

    /// <summary>The pair with the most shared terms, or null if no pair shares enough terms to save work.</summary>
    private static (Node, Node)? MostInCommon(List<Node> nodes)
    {
        (Node, Node)? best = null;
        int maxCommon = 2;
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

                (best, maxCommon) = common > maxCommon ? ((nodes[a], nodes[b]), common) : (best, maxCommon);
            }
        }

        return best;
    }

    private void Walk(Node node, Node? parent, int slot)
    {
        List<int> terms = parent is null ? [] : [slot - 1];
        for (int word = 0; word < node.Members.Length; word++)
        {
            for (ulong rest = node.Members[word] & ~(parent?.Members[word] ?? 0); rest != 0; rest &= rest - 1)
            {
                terms.Add(64 * word + BitOperations.TrailingZeroCount(rest));
            }
        }

        _steps.Add(new([.. terms], node.Subset, slot));
        Slots = Math.Max(Slots, slot + 1);
        Array.ForEach(node.Children, child => Walk(child, node, slot + 1));
    }

    /// <summary>One sum of terms. It is the result for the subset or, if Subset is −1, a shared sum that is stored in the slot.</summary>
    internal readonly record struct Step(int[] Terms, int Subset, int Slot);

    private sealed class Node(ulong[] members, int subset, Node[] children)
    {
        public ulong[] Members => members;

        public int Subset => subset;

        public Node[] Children => children;
    }
}
