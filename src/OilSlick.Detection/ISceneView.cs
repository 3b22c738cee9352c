using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Detection;

/// <summary>What a method may see of a scene. Positions are in working pixels. Safe to use from many threads.</summary>
internal interface ISceneView
{
    PixelRect Bounds { get; }

    ImageTraits Traits { get; }

    /// <summary>At the scene's centre: for the sizes of windows.</summary>
    PixelSize PixelSize { get; }

    /// <summary>Of all the scene's sea pixels.</summary>
    LevelHistogram Histogram { get; }

    /// <summary>Ships and platforms.</summary>
    IReadOnlyList<PixelPoint> BrightTargets { get; }

    /// <summary>The total, over all blocks, of the sums that the method's <see cref="IPreparation"/> returned.</summary>
    IReadOnlyList<long> PreparedSums { get; }

    /// <summary>What clean water looks like in an optical scene, whose levels are <see cref="Reflectance"/>. Null for radar.</summary>
    FlatSea? Flat => null;

    /// <summary>At one place: for true areas and lengths.</summary>
    PixelSize PixelSizeAt(PixelPoint point);

    double? IncidenceDegAt(PixelPoint point);

    /// <summary>
    /// How much brighter a typical sea would be in VV at another incidence than it is here; null if the incidence is unknown.
    /// </summary>
    double? GainToIncidenceDb(PixelPoint point, double incidenceDeg);

    Wind? WindAt(PixelPoint point);

    /// <summary>A window of <see cref="Level"/> pixels. It may reach beyond the scene, where there is no data.</summary>
    Raster<ushort> ReadLevels(PixelRect window);

    /// <summary>A window of the layer that the method's <see cref="IPreparation"/> wrote; zero beyond the scene.</summary>
    Raster<byte> ReadPrepared(PixelRect window);
}
