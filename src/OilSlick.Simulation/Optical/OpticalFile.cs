using OilSlick.Domain;
using OilSlick.Gdal;
using OilSlick.Products;

namespace OilSlick.Simulation;

/// <summary>Writes a simulated pass as a GeoTIFF of reflectances times 10,000, with its time and view in its tags.</summary>
internal static class OpticalFile
{
    public static void Write(string path, OpticalPass pass, DateTimeOffset time, int epsg, (double X, double Y) centreM)
    {
        var ((width, height, pixelM), view) = (pass.Plan.Sea.Grid, pass.Plan.Light.View);
        var tags = new Dictionary<string, string>
        {
            ["ACQUISITION_TIME"] = $"{time.UtcDateTime:s}Z",
            [OpticalImage.ViewZenithKey] = $"{SunView.ZenithDeg(view):F3}",
            [OpticalImage.ViewAzimuthKey] = $"{SunView.AzimuthDeg(view):F3}",
        };
        if (pass.Plan.Detectors is { } detectors)
        {
            tags[OpticalImage.DetectorsKey] = $"{detectors}";
        }

        new GeoTiffWriter(width, height)
        {
            Epsg = epsg,
            Transform = GeoTransform.NorthUp(centreM.X - width * pixelM / 2, centreM.Y + height * pixelM / 2, pixelM, pixelM),
            NoData = 0,
            Metadata = tags,
        }.Write(path, ("red", Numbers(pass.Red)), ("nir", Numbers(pass.NearInfrared)));

        static ushort[] Numbers(float[] reflectances) =>
            Array.ConvertAll(reflectances, value => (ushort)Math.Clamp(MathF.Round(value * 10_000), 1, ushort.MaxValue));
    }
}
