using OilSlick.Gdal;

namespace OilSlick.Products;

/// <summary>The size and place of a map-projected product.</summary>
internal sealed record MapFrame(int Width, int Height, GeoTransform Transform, string Crs)
{
    /// <summary>The raster has the last word, since users cut and resample bands and leave the metadata as it was.</summary>
    public MapFrame Fitted(BandSource band)
    {
        if (band.Fault is not null)
        {
            return this;
        }

        using var file = band.Open();
        var (across, down) = ((double)Width / file.Width, (double)Height / file.Height);
        var scaled = Transform with { XPerColumn = Transform.XPerColumn * across, YPerRow = Transform.YPerRow * down };
        return file is { Transform: { } own, Crs: { Length: > 0 } crs }
            ? new(file.Width, file.Height, own, crs)
            : new(file.Width, file.Height, scaled, Crs);
    }

    public GeoGrid Grid(string source) => Georeference.FromTransform(source, Width, Height, Transform, Crs);

    /// <summary>Whether another band covers the same ground, to a hundredth of its size.</summary>
    public bool Matches(BandSource other)
    {
        var frame = Fitted(other);
        var (corner, end) = (Transform.Apply(0, 0), Transform.Apply(Width, Height));
        var (otherCorner, otherEnd) = (frame.Transform.Apply(0, 0), frame.Transform.Apply(frame.Width, frame.Height));
        return Distance(corner, otherCorner) + Distance(end, otherEnd) < 0.01 * Distance(corner, end);

        static double Distance((double X, double Y) a, (double X, double Y) b) => double.Hypot(a.X - b.X, a.Y - b.Y);
    }
}
