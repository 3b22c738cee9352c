namespace OilSlick.Feeds;

/// <summary>A STAC API that is known by name.</summary>
/// <param name="Name">What users call it.</param>
/// <param name="Root">Its landing page.</param>
/// <param name="DataHosts">Where its Sentinel and Landsat products lie.</param>
internal sealed record Catalogue(string Name, Uri Root, IReadOnlyList<string> DataHosts)
{
    public static Catalogue PlanetaryComputer { get; } = new(
        "planetary-computer",
        new("https://planetarycomputer.microsoft.com/api/stac/v1"),
        [
            "sentinel1euwest.blob.core.windows.net", "sentinel1euwestrtc.blob.core.windows.net", "sentinel2l2a01.blob.core.windows.net",
            "landsateuwest.blob.core.windows.net",
        ]);

    public static IReadOnlyList<Catalogue> Known { get; } =
    [
        PlanetaryComputer,
        new("copernicus", new("https://stac.dataspace.copernicus.eu/v1"), [.. CopernicusAccount.Hosts]),
        new(
            "earth-search",
            new("https://earth-search.aws.element84.com/v1"),
            [
                "sentinel-s1-l1c.s3.eu-central-1.amazonaws.com", "sentinel-cogs.s3.us-west-2.amazonaws.com",
                "usgs-landsat.s3.us-west-2.amazonaws.com",
            ]),
    ];

    public static string Names => string.Join(", ", Known.Select(known => known.Name));

    public IReadOnlyList<string> Hosts => [Root.Host, .. DataHosts];

    public static Catalogue? Named(string name) =>
        Known.FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
