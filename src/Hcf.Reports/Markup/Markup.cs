using System.Net;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>All text must pass through this class before it is written into HTML or SVG.</summary>
internal static class Markup
{
    /// <summary>Escapes text for content or a quoted attribute. Characters that XML forbids are written as their codes.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(Wording.Printable(text))
        .Replace("\uFFFE", @"\uFFFE", StringComparison.Ordinal)
        .Replace("\uFFFF", @"\uFFFF", StringComparison.Ordinal);
}
