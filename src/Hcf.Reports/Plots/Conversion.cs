using SkiaSharp;
using Svg.Skia;
using Svg.Skia.TypefaceProviders;

namespace Hcf.Reports;

/// <summary>Converts SVG to PDF and PNG with Skia. No other code loads Skia's native library.</summary>
/// <remarks>The font is embedded, because a cluster's login node may have no fonts. It has the same widths as Helvetica.</remarks>
internal static class Conversion
{
    private const float PixelsPerInch = 96, PointsPerInch = 72, DotsPerInch = 600;

    /// <summary>Returns one page of the figure's size. Lines stay vector graphics, and text stays text.</summary>
    public static byte[] ToPdf(string svg) => Convert(svg, picture =>
    {
        const float Scale = PointsPerInch / PixelsPerInch;
        using MemoryStream file = new();
        using (var document = SKDocument.CreatePdf(file, DotsPerInch))
        {
            SKCanvas page = document.BeginPage(picture.CullRect.Width * Scale, picture.CullRect.Height * Scale);
            page.Scale(Scale);
            page.DrawPicture(picture);
            document.Close();
        }

        return file.ToArray();
    });

    public static byte[] ToPng(string svg) => Convert(svg, picture =>
    {
        const float Scale = DotsPerInch / PixelsPerInch;
        using SKBitmap bitmap = new((int)Math.Round(picture.CullRect.Width * Scale), (int)Math.Round(picture.CullRect.Height * Scale));
        using SKCanvas canvas = new(bitmap);
        canvas.Clear(SKColors.White);
        canvas.Scale(Scale);
        canvas.DrawPicture(picture);
        using SKData png = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        return WithResolution(png.AsSpan());
    });

    private static byte[] Convert(string svg, Func<SKPicture, byte[]> draw)
    {
        try
        {
            using var font = SKTypeface.FromStream(Assets.OfReports.Open("LiberationSans-Regular.ttf"));
            using SKSvg drawing = new();
            drawing.Settings.TypefaceProviders = [new OneFont(font)];
            return draw(drawing.FromSvg(svg) ?? throw new InvalidOperationException("Skia cannot read the figure."));
        }
        catch (Exception missing) when (missing is DllNotFoundException or TypeInitializationException)
        {
            throw new IOException("PDF and PNG need Skia, which does not load on this system. Write the figure as .svg instead.", missing);
        }
    }

    /// <summary>Adds the pHYs chunk, which Skia omits. Without it, LaTeX and Word would make the image 29 inches wide.</summary>
    private static byte[] WithResolution(ReadOnlySpan<byte> png)
    {
        const int HeaderEnd = 33;
        byte[] perMetre = BigEndian((uint)Math.Round(DotsPerInch / 0.0254));
        byte[] chunk = [.. "pHYs"u8, .. perMetre, .. perMetre, 1];
        return [.. png[..HeaderEnd], .. BigEndian(9), .. chunk,
            .. BigEndian(System.IO.Hashing.Crc32.HashToUInt32(chunk)), .. png[HeaderEnd..]];

        static byte[] BigEndian(uint value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
    }

    private sealed class OneFont(SKTypeface font) : ITypefaceProvider
    {
        public SKTypeface FromFamilyName(string fontFamily, SKFontStyleWeight fontWeight,
            SKFontStyleWidth fontWidth, SKFontStyleSlant fontStyle) => font;
    }
}
