using System.Text.Json.Serialization;

namespace OilSlick.Domain;

/// <summary>What the values of an image stand for.</summary>
internal enum PixelUnits
{
    /// <summary>Sigma0 in decibels.</summary>
    Decibels,

    /// <summary>Linear sigma0.</summary>
    Power,

    /// <summary>The square root of sigma0.</summary>
    Amplitude,

    /// <summary>Amplitude times an unknown factor: digital numbers, or a picture's grey values.</summary>
    Stretched,

    /// <summary>Those of an optical image.</summary>
    Reflectance,
}

/// <summary>How to turn a product into a working image. Stored as JSON, and part of a run's identity.</summary>
internal sealed record ReadOptions
{
    public const double DefaultPixelSizeM = 40;

    /// <summary>The resolution of Sentinel-1 IW. In finer pixels, more of its look-alikes pass for oil than at 40 m.</summary>
    public const double MinKeptPixelSizeM = 22;
    public const double DefaultLandBufferM = 500;
    public const string NoLand = "none";

    /// <summary>The working pixel size to aim for, or null to choose one. A coarser image is not enlarged.</summary>
    public double? PixelSizeM { get; init; }

    /// <summary>Whether the method wants a radar image at its own pixel size when none is given. It is not stored.</summary>
    [JsonIgnore]
    public bool KeepsFinePixels { get; init; }

    /// <summary>For pictures with no georeferencing, which are otherwise taken to be at the working size.</summary>
    public double? SourcePixelSizeM { get; init; }

    /// <summary>Overrides the product's own time.</summary>
    public DateTimeOffset? Time { get; init; }

    public double? WindMs { get; init; }

    public string? WindFile { get; init; }

    /// <summary>A vector file, "none", or null for the built-in coastline.</summary>
    public string? Land { get; init; }

    /// <summary>The width of the water beside the coastline that is masked with the land.</summary>
    public double LandBufferM { get; init; } = DefaultLandBufferM;

    /// <summary>What a processed image's values are; null to work it out.</summary>
    public PixelUnits? Units { get; init; }

    /// <summary>A polarisation, or a processed image's band by name or number; null for the co-polarised one.</summary>
    public string? Band { get; init; }

    /// <summary>For a processed image, in place of its incidence band.</summary>
    public double? IncidenceDeg { get; init; }

    /// <summary>To ask for the optical method is to say that a plain image is optical.</summary>
    public ReadOptions For(string? method) =>
        method == DetectionOptions.OpticalMethod ? this with { Units = Units ?? PixelUnits.Reflectance } : this;
}
