using System.Globalization;
using System.Xml.Linq;

namespace Hcf.Dashboard.Tests;

/// <summary>Reads the values in a figure from its tick labels, as a person does. It does not depend on the layout code.</summary>
internal sealed class Drawing(string svg)
{
    private const string GridGrey = "#e4e4e4";

    private readonly XElement[] _elements = [.. XElement.Parse(svg).Elements()];

    public IEnumerable<string> Texts => Named("text").Select(text => text.Value);

    /// <summary>The left, bottom and right of the plot, from its frame.</summary>
    private (double X, double Y)[] Frame => PointsOf(Named("polyline").First(line => PointsOf(line).Length == 3));

    /// <summary>The lines of a colour inside the plot, in the axes' values.</summary>
    public (double X, double Y)[][] Lines(string colour) =>
        [.. Named("polyline", colour).Select(PointsOf).Where(line => line[0].Y >= Frame[0].Y).Select(line => line.Select(Read).ToArray())];

    /// <summary>The round markers of a colour inside the plot, in the axes' values.</summary>
    public (double X, double Y)[] Circles(string colour) =>
        [.. Named("circle", colour).Select(dot => (X: At(dot, "cx"), Y: At(dot, "cy"))).Where(dot => dot.Y >= Frame[0].Y).Select(Read)];

    private static double Number(string text) => double.Parse(text.Replace('−', '-'), CultureInfo.InvariantCulture);

    private static double At(XElement element, string name) => Number(element.Attribute(name)!.Value);

    private static (double X, double Y)[] PointsOf(XElement line) =>
        [.. line.Attribute("points")!.Value.Split(' ').Select(pair => pair.Split(',')).Select(pair => (Number(pair[0]), Number(pair[1])))];

    private static double Read(double pixel, Label[] labels)
    {
        bool isLog = labels[^1].IsExponent;
        labels = Array.FindAll(labels, label => label.IsExponent == isLog);
        double share = (pixel - labels[0].Pixel) / (labels[^1].Pixel - labels[0].Pixel);
        double value = labels[0].Value + (share * (labels[^1].Value - labels[0].Value));
        return isLog ? Math.Pow(10, value) : value;
    }

    private (double X, double Y) Read((double X, double Y) pixel)
    {
        // Each label follows its grid line. A power of ten is two texts.
        List<Label> across = [], down = [];
        for (int at = 0; _elements[at].Name.LocalName != "polyline" || PointsOf(_elements[at]).Length != 3; at++)
        {
            if (_elements[at].Attribute("stroke")?.Value == GridGrey && !_elements[at + 1].Value.Any(char.IsLetter))
            {
                ((double X, double Y)[] ends, bool isExponent) = (PointsOf(_elements[at]), _elements[at + 2].Name.LocalName == "text");
                bool isUpright = ends[0].X == ends[1].X;
                (isUpright ? across : down)
                    .Add(new(isUpright ? ends[0].X : ends[0].Y, Number(_elements[at + (isExponent ? 2 : 1)].Value), isExponent));
            }
        }

        return (Read(pixel.X, [.. across]), Read(pixel.Y, [.. down]));
    }

    private IEnumerable<XElement> Named(string name, string? colour = null) =>
        _elements.Where(element => element.Name.LocalName == name && (colour is null || element.Attribute("stroke")?.Value == colour));

    private sealed record Label(double Pixel, double Value, bool IsExponent);
}
