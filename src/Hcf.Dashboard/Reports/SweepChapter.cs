using Hcf.Results;

namespace Hcf.Dashboard;

/// <summary>The report's part with each measure against each swept key. In one figure, the other keys are held fixed.</summary>
internal sealed class SweepChapter(Page page, RunReader run, SchemeFamily[] families)
{
    private const int MostFigures = 400;

    public void Write(IReadOnlyList<CaseSummary> cases)
    {
        IReadOnlyList<string> keys = run.Contents.SweptKeys;
        int perSlice = (Measure.OfSchemes.Length * families.Length) + Measure.OfFronthaul.Length;
        foreach (string key in keys)
        {
            KeyScale scale = new(key, cases.Select(summary => summary.Case.Case));
            PointSummary[] slices = PointSummary.Group([.. keys.Where(other => other != key)], cases);
            PointSummary[] drawn = Selection.Evenly(slices, MostFigures / keys.Count / perSlice);
            page.Element("h3", $"Against {key}");
            if (scale.Count == 1)
            {
                page.Note("Only one of its values has results.");
                continue;
            }

            if (drawn.Length < slices.Length)
            {
                page.Note($"The other keys take {slices.Length} settings, and {drawn.Length} are drawn. summary.csv has them all.");
            }

            foreach (PointSummary slice in drawn)
            {
                page.Fold(slice.Label, open: ReferenceEquals(slice, drawn[0]), () => WriteSlice(scale, slice));
            }
        }
    }

    private void WriteSlice(KeyScale scale, PointSummary slice)
    {
        SweepFigure figure = new(scale, slice.Label, Figure.Subtitle(run.Contents.Name, slice.Label));
        page.Figures(BySchemes(Measure.Likely));
        page.Fold("Median, mean, sum and power saving", open: false, () => page.Figures(Measure.OfSchemes[1..].SelectMany(BySchemes)));
        page.Fold("Fronthaul", open: false, () => page.Figures(Measure.OfFronthaul.SelectMany(ByProcessing)));

        IEnumerable<Figure> BySchemes(Measure measure) =>
            families.SelectMany(family => figure.Draw(measure, family.Name, Finding.Of(slice.Cases, family), byScheme: true));

        IEnumerable<Figure> ByProcessing(Measure measure) => Finding.Of(slice.Cases)
            .GroupBy(finding => $"{finding.Fronthaul.ProcessingName} processing")
            .SelectMany(kind => figure.Draw(measure, kind.Key, [.. kind.DistinctBy(finding => finding.Summary.Case)], byScheme: false));
    }
}
