using Hcf.Results;

namespace Hcf.Dashboard;

/// <summary>The report's part for each point of the sweep: its tables, CDFs, power coefficients and maps.</summary>
internal sealed class PointChapter(Page page, RunReader run, SchemeFamily[] families, CancellationToken cancel)
{
    private const int MostPoints = 250;
    private const int MostFigures = 300;

    public void Write(PointSummary[] points)
    {
        StoredCase first = points[0].Cases[0].Case;
        int perCase = 1 + first.Layout.Schemes.Count(slots => slots.Eta is not null);
        PointSummary[] listed = Selection.Evenly(points, MostPoints);
        PointSummary[] drawn = Selection.Evenly(listed, MostFigures / (2 + (3 * families.Length) + (perCase * points[0].Cases.Length)));
        page.Note("SE is in bit/s/Hz. The 95%-likely SE is the 5th percentile over users and epochs; its interval counts epochs.");
        if (drawn.Length < points.Length)
        {
            page.Note($"Of the sweep's {points.Length} points, {listed.Length} have their tables here, and {drawn.Length} of those "
                + "their figures. summary.csv and fronthaul.csv have every case.");
        }

        foreach (PointSummary point in listed)
        {
            bool hasFigures = Array.IndexOf(drawn, point) >= 0;
            string title = point.Label + (hasFigures && drawn.Length < points.Length ? " (with figures)" : "");
            page.Fold(title, open: points.Length <= 2, () =>
            {
                PointTables.Write(page, point);
                if (hasFigures)
                {
                    WriteFigures(point);
                }
            });
        }
    }

    private void WriteFigures(PointSummary point)
    {
        string place = Figure.Subtitle(run.Contents.Name, point.Label), subtitle = Figure.Subtitle(place, point.Epochs);
        page.Element("h3", "Spectral efficiency");
        page.Figures(families.SelectMany(family => Cdfs(point, family, subtitle)).Concat(LikelyFigure.Draw(subtitle, point)));

        Figure[] powers = [.. point.Cases.SelectMany(summary => Powers(summary.Case, point.Label, place))];
        if (powers.Length > 0)
        {
            page.Element("h3", "Uplink power control");
            page.Figures(powers);
        }

        page.Element("h3", "One drop");
        page.Figures(point.Cases.Select(summary => summary.Case.Case)
            .Select(@case => new Figure($"map {@case.Architecture} {point.Label}", MapFigure.Draw(@case, place))));
    }

    private static Figure[] Cdfs(PointSummary point, SchemeFamily family, string subtitle)
    {
        Finding[] findings = Finding.Of(point.Cases, family);
        Cdf[] se = Array.ConvertAll(findings, f => new Cdf(f.Architecture, f.Figures.Scheme, f.Figures.SeCurve, f.Figures.Likely.Value));
        Cdf[] sum = Array.ConvertAll(findings, f => new Cdf(f.Architecture, f.Figures.Scheme, f.Figures.SumSeCurve, null));
        return
        [
            new($"se-cdf {family.Name} {point.Label}", CdfFigure.Draw("Per-user SE", family, subtitle, se, logarithmic: false)),
            new($"se-cdf-log {family.Name} {point.Label}", CdfFigure.Draw("Per-user SE", family, subtitle, se, logarithmic: true)),
            new($"sum-se-cdf {family.Name} {point.Label}", CdfFigure.Draw("Sum SE", family, subtitle, sum, logarithmic: false)),
        ];
    }

    private List<Figure> Powers(StoredCase @case, string label, string subtitle)
    {
        List<Figure> figures = [];
        for (int scheme = 0; scheme < @case.Case.Schemes.Count; scheme++)
        {
            if (@case.Layout.Schemes[scheme].Eta is not null)
            {
                string name = $"power {@case.Case.Schemes[scheme].Name} {@case.Case.Architecture} {label}";
                figures.Add(new Figure(name, PowerFigure.Draw(run, @case, scheme, subtitle, cancel)));
            }
        }

        return figures;
    }
}
