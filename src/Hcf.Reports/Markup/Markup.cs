using System.Net;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The one way for text to enter HTML or SVG.</summary>
internal static class Markup
{
    /// <summary>Safe as content and as a quoted attribute. What XML forbids even when escaped is spelt out.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(Wording.Printable(text))
        .Replace("\uFFFE", @"\uFFFE", StringComparison.Ordinal)
        .Replace("\uFFFF", @"\uFFFF", StringComparison.Ordinal);
}
