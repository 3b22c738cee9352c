using System.Numerics;
using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Products;

/// <summary>What a product is.</summary>
/// <param name="Name">Its file's name, less the extension.</param>
/// <param name="Format">Such as "Sentinel-1 GRD".</param>
/// <param name="Width">In source pixels.</param>
/// <param name="Height">In source pixels.</param>
/// <param name="Traits">Here the looks are those of a source pixel.</param>
internal sealed record ProductInfo(string Name, string Format, int Width, int Height, ImageTraits Traits)
{
    public string? Mission => Traits.Mission;

    public string? Mode => Traits.Mode;

    /// <summary>All that were acquired; <see cref="Traits"/> has the one that is read.</summary>
    public IReadOnlyList<string> Polarisations { get; init; } = [];

    /// <summary>The start of the acquisition, in UTC.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>At sea level, split at the antimeridian. Null for a picture.</summary>
    public Geometry? Footprint { get; init; }

    /// <summary>Assumptions and warnings, in words.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>What a product holds at one source pixel. What is unknown is null.</summary>
internal sealed record ProductSample(int Line, int Pixel)
{
    /// <summary>At sea level.</summary>
    public GeoPoint? Position { get; init; }

    public double? IncidenceDeg { get; init; }

    /// <summary>The sigma-nought table's value A, where sigma0 is the square of <see cref="Value"/> / A.</summary>
    public double? Calibration { get; init; }

    /// <summary>Linear.</summary>
    public double? NoiseSigma0 { get; init; }

    /// <summary>Linear, with the noise still in it.</summary>
    public double? Sigma0 { get; init; }

    /// <summary>The number in the file.</summary>
    public double? Value { get; init; }

    /// <summary>Of an optical product's band, with nothing removed.</summary>
    public double? Reflectance { get; init; }

    /// <summary>As in <see cref="SunView"/>.</summary>
    public Vector3? Sun { get; init; }

    public Vector3? View { get; init; }

    public double? GlintDeg => (Sun, View) is ({ } sun, { } view) ? new SunView(sun, view).GlintDeg : null;
}
