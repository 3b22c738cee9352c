using System.Globalization;
using System.Numerics;
using OilSlick.Domain;
using OilSlick.Gdal;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>A tile's grids of angles, whose first node is its top left corner.</summary>
internal static class Sentinel2Angles
{
    /// <param name="tile">Its metadata.</param>
    /// <param name="bandId">Each band is seen from its own direction.</param>
    /// <param name="whole">Places the whole tile.</param>
    /// <param name="image">Places the pixels that the result is asked about.</param>
    public static Func<PixelPoint, SunView> Read(XmlItem tile, int bandId, GeoTransform whole, GeoTransform image)
    {
        var sun = Mean([tile["Sun_Angles_Grid"]]) ?? throw tile.Damaged("has no angles of the sun");
        var view = Mean(tile.All("Viewing_Incidence_Angles_Grids").FindAll(grids => grids["@bandId"].Integer == bandId))
            ?? throw tile.Damaged($"has no viewing angles of band {bandId}");
        return point =>
        {
            var (x, y) = image.Apply(point.X, point.Y);
            var fromCornerM = new PixelPoint(x - whole.Left, whole.Top - y);
            return new(sun.At(fromCornerM), view.At(fromCornerM));
        };
    }

    /// <summary>Each detector has a grid that is NaN beyond its own strip of ground. Where strips overlap, their mean is taken.</summary>
    private static AngleGrid? Mean(List<XmlItem> detectors)
    {
        if (detectors is not [var first, ..])
        {
            return null;
        }

        var rows = first["Zenith"].All("VALUES").Count;
        var sums = new Vector3[Values(first["Zenith"]).Length];
        foreach (var detector in detectors)
        {
            var (zeniths, azimuths) = (Values(detector["Zenith"]), Values(detector["Azimuth"]));
            if (rows == 0 || sums.Length % rows != 0 || zeniths.Length != sums.Length || azimuths.Length != sums.Length)
            {
                throw first.Damaged("has grids of angles that differ in size");
            }

            for (var i = 0; i < sums.Length; i++)
            {
                sums[i] += double.IsNaN(zeniths[i] + azimuths[i]) ? default : SunView.Direction(zeniths[i], azimuths[i]);
            }
        }

        double[] Nodes(int count, string step) => [.. Enumerable.Range(0, count).Select(i => i * first[step].Number)];
        return AngleGrid.Of(Nodes(sums.Length / rows, "COL_STEP"), Nodes(rows, "ROW_STEP"), Array.ConvertAll(sums, Vector3.Normalize));
    }

    private static double[] Values(XmlItem grid) =>
    [
        .. grid.All("VALUES").SelectMany(row => row.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .Select(text => double.TryParse(text, CultureInfo.InvariantCulture, out var value) ? value : double.NaN),
    ];
}
