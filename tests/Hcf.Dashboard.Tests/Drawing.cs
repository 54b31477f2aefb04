using System.Globalization;
using System.Xml.Linq;

namespace Hcf.Dashboard.Tests;

/// <summary>Reads a figure as a person does: it takes each scale from the labels of the ticks, and knows nothing of the layout.</summary>
internal sealed class Drawing(string svg)
{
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

    private static double Read(double pixel, XElement[] labels, Func<XElement, double> place)
    {
        bool isLog = labels[^1].HasElements;
        labels = Array.FindAll(labels, label => label.HasElements == isLog);
        double Value(XElement label) => Number(isLog ? label.Elements().Single().Value : label.Value);
        double share = (pixel - place(labels[0])) / (place(labels[^1]) - place(labels[0]));
        double value = Value(labels[0]) + (share * (Value(labels[^1]) - Value(labels[0])));
        return isLog ? Math.Pow(10, value) : value;
    }

    private (double X, double Y) Read((double X, double Y) pixel)
    {
        XElement[] Labels(string anchor) =>
            [.. Named("text").Where(text => text.Attribute("text-anchor")!.Value == anchor && !text.Value.Any(char.IsLetter))];

        // A label of the vertical axis has its baseline a third of its height below the tick.
        return (Read(pixel.X, Labels("middle"), label => At(label, "x")), Read(pixel.Y, Labels("end"), label => At(label, "y") - 4.5));
    }

    private IEnumerable<XElement> Named(string name, string? colour = null) =>
        _elements.Where(element => element.Name.LocalName == name && (colour is null || element.Attribute("stroke")?.Value == colour));
}
