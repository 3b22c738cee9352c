using OilSlick.Gdal;

namespace OilSlick.Products;

/// <summary>A band of a processed image. Its source's encoding has what the file declares; the units are yet to be worked out.</summary>
/// <param name="Name">Empty if it has none.</param>
/// <param name="Unit">Likewise.</param>
/// <param name="Source">Where it is.</param>
internal sealed record ImageBand(string Name, string Unit, BandSource Source)
{
    public BandColour Colour { get; init; }
}

/// <summary>What the files of a processed image say, whatever their format.</summary>
internal sealed record ImageDescription(string Format, int Width, int Height)
{
    public required IReadOnlyList<ImageBand> Bands { get; init; }

    public GeoGrid? Grid { get; init; }

    public DateTimeOffset? Time { get; init; }

    /// <summary>Where it is given other than as a band.</summary>
    public LookupTable? IncidenceDeg { get; init; }

    /// <summary>Names and titles that may tell the mission, the mode, the polarisation and the units. The file's comes first.</summary>
    public required IReadOnlyList<string> Names { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];
}
