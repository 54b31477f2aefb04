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
        page.Figures(families.SelectMany(family => Draw([Measure.Likely], family.Name, Finding.Of(slice.Cases, family), byScheme: true)));
        page.Fold("Median, mean and sum SE, and power saving", open: false, () => page.Figures(
            families.SelectMany(family => Draw(Measure.OfSchemes[1..], family.Name, Finding.Of(slice.Cases, family), byScheme: true))));
        page.Fold("Fronthaul", open: false, () => page.Figures(Finding.Of(slice.Cases)
            .GroupBy(finding => $"{finding.Fronthaul.ProcessingName} processing")
            .SelectMany(kind => Draw(Measure.OfFronthaul, kind.Key, [.. kind.DistinctBy(each => each.Case.Case)], byScheme: false))));

        IEnumerable<Figure> Draw(Measure[] measures, string subject, Finding[] findings, bool byScheme)
        {
            foreach (Measure measure in measures)
            {
                // A fronthaul figure that is 0 throughout, such as the late share of ideal links, is not worth a picture.
                Finding[] measured = Array.FindAll(findings, finding => measure.Value(finding) is { } value && double.IsFinite(value));
                if (Array.Exists(measured, finding => byScheme || measure.Value(finding) != 0))
                {
                    yield return new Figure(
                        $"{measure.Column} {subject} against {scale.Key} {slice.Label}",
                        SweepFigure.Draw(measure, scale, subject, Report.Subtitle(run, slice.Label), measured, byScheme));
                }
            }
        }
    }
}
