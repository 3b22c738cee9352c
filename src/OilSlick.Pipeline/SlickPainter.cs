using System.Runtime.CompilerServices;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Imaging;
using OilSlick.Products;

namespace OilSlick.Pipeline;

/// <summary>Cuts the image round a slick, and turns it north-up so that it can lie on a map.</summary>
internal sealed class SlickPainter(StagedView view, WorkingScene scene, GeoGrid grid)
{
    private const int MostPixels = 512;
    private const double MarginM = 1_500;
    private const double LeastHeightPerWidth = 0.6;

    // Positions are found this often along a row, and interpolated between.
    private const int PixelsPerStep = 64;

    public SlickPicture Paint(Slick slick)
    {
        var (box, widthM, heightM) = Frame(GeoBox.Around(slick.Outline));
        var pixelM = Math.Max(scene.PixelSize.MeanM, Math.Max(widthM, heightM) / MostPixels);
        using var picture = new Raster<byte>(new(0, 0, (int)Math.Ceiling(widthM / pixelM), (int)Math.Ceiling(heightM / pixelM)));
        var factor = (int)Math.Round(pixelM / scene.PixelSize.MeanM);

        var guess = grid.Centre;
        PixelPoint InQuickLook(double column, double row)
        {
            var place = new GeoPoint(
                double.Lerp(box.West, box.East, column / picture.Width), double.Lerp(box.North, box.South, row / picture.Height));
            guess = grid.Find(Wgs84.ToEarth(place), guess);
            return new(guess.X / (scene.FactorX * factor), guess.Y / (scene.FactorY * factor));
        }

        double[] shares = [0, 0.5, 1];
        var outline = from across in shares from down in shares select InQuickLook(across * picture.Width, down * picture.Height);
        using var quickLook = DrawQuickLook([.. outline], factor);
        for (var y = 0; y < picture.Height; y++)
        {
            var start = InQuickLook(0.5, y + 0.5);
            for (var x = 0; x < picture.Width; x += PixelsPerStep)
            {
                var end = InQuickLook(x + PixelsPerStep + 0.5, y + 0.5);
                Sample(quickLook, start, end, picture.Row(y, x, Math.Min(PixelsPerStep, picture.Width - x)));
                start = end;
            }
        }

        using var png = new MemoryStream();
        QuickLook.WritePng(picture, png, mirrored: false, upsideDown: false);
        return new(box with { West = GeoPoint.Unwrap(box.West), East = GeoPoint.Unwrap(box.East) }, png.ToArray());
    }

    /// <summary>Its longitudes may run past 180 degrees.</summary>
    private static (GeoBox Box, double WidthM, double HeightM) Frame(GeoBox slick)
    {
        var east = slick.East + (slick.West > slick.East ? 360 : 0);
        var (longitude, latitude) = ((slick.West + east) / 2, (slick.South + slick.North) / 2);
        var northwardM = double.DegreesToRadians(Wgs84.MeanRadiusM);
        var eastwardM = northwardM * Math.Cos(double.DegreesToRadians(latitude));
        var (widthM, heightM) = ((east - slick.West) * eastwardM + 2 * MarginM, (slick.North - slick.South) * northwardM + 2 * MarginM);
        (widthM, heightM) = (Math.Max(widthM, heightM), Math.Max(heightM, LeastHeightPerWidth * widthM));
        var (sideDeg, upDeg) = (widthM / eastwardM / 2, heightM / northwardM / 2);
        return (new(longitude - sideDeg, latitude - upDeg, longitude + sideDeg, latitude + upDeg), widthM, heightM);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sample(Raster<byte> source, PixelPoint start, PixelPoint end, Span<byte> row)
    {
        var pixels = source.Pixels;
        var (left, top, width, height) = source.Bounds;
        var (stepX, stepY) = ((end.X - start.X) / PixelsPerStep, (end.Y - start.Y) / PixelsPerStep);
        for (var i = 0; i < row.Length; i++)
        {
            var x = Math.Clamp((int)(start.X + i * stepX - left), 0, width - 1);
            var y = Math.Clamp((int)(start.Y + i * stepY - top), 0, height - 1);
            row[i] = pixels[y * width + x];
        }
    }

    // Its own histogram sets its contrast. It ends a pixel beyond the image, whose no-data colour then fills all that lies outside.
    private Raster<byte> DrawQuickLook(PixelPoint[] outline, int factor)
    {
        var (columns, rows) = (Array.ConvertAll(outline, point => (int)point.X), Array.ConvertAll(outline, point => (int)point.Y));
        var wanted = PixelRect.FromEdges(columns.Min(), rows.Min(), columns.Max(), rows.Max());
        var reduced = wanted.Grow(2, 2).Intersect(QuickLook.Reduce(view.Bounds, factor).Grow(1, 1));
        var window = new PixelRect(reduced.Left * factor, reduced.Top * factor, reduced.Width * factor, reduced.Height * factor);
        using Raster<ushort>? levels = view.ReadLevels(window), withClouds = view.Flat is null ? null : view.ReadPicture(window);
        var quickLook = new Raster<byte>(reduced);
        QuickLook.Draw(withClouds ?? levels, factor, new(LevelHistogram.Count(levels.Pixels)), quickLook);
        return quickLook;
    }
}
