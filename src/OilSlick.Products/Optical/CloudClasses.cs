namespace OilSlick.Products;

/// <summary>
/// Products' own classes as <see cref="OpticalSource.Cloud"/>. Their doubtful clouds and their shadows are not taken,
/// since glint is often classed as the one and a dark slick as the other.
/// </summary>
internal static class CloudClasses
{
    /// <summary>Sentinel-2's scene classification: no data, cloud of high probability, and snow or ice.</summary>
    public static float FromSceneClass(float code) => code switch { 0 => float.NaN, 9 or 11 => 1, _ => 0 };

    /// <summary>Landsat Collection 2's QA_PIXEL: bit 0 is fill, bit 3 cloud and bit 5 snow or ice.</summary>
    public static float FromLandsatQuality(float bits) => ((int)bits & 1) != 0 ? float.NaN : ((int)bits & 0b10_1000) != 0 ? 1 : 0;
}
