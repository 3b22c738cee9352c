using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>The part of a <see cref="WorkingScene"/> that depends on the kind of sensor.</summary>
internal interface IStripReader : IDisposable
{
    /// <summary>Fills a strip with levels, and returns its survey.</summary>
    byte[] Read(Raster<ushort> strip);

    /// <param name="strips">The survey of each, from the top down.</param>
    ISeaSurvey Survey(IReadOnlyList<byte[]> strips);
}
