using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>What is known of a scene once all its strips are read. Safe to use from many threads.</summary>
internal interface ISeaSurvey
{
    /// <summary>Ships and platforms.</summary>
    IReadOnlyList<(PixelPoint Position, double ContrastDb)> BrightTargets { get; }

    /// <summary>Null for a picture.</summary>
    Look? Look { get; }

    /// <summary>Further to the scene's own.</summary>
    IReadOnlyList<string> Notes { get; }

    Wind? WindAt(PixelPoint point);

    /// <summary>Takes out of a window what no method should see.</summary>
    void Mask(Raster<ushort> window);

    /// <param name="oil">The pixels of the scene's slicks.</param>
    SeaFindings Findings(RunMask oil) => new(Look, DarkAreas: null, RunMask.Empty);
}
