using OilSlick.Domain;

namespace OilSlick.Simulation;

/// <summary>What to simulate: a square of open sea, seen many times over some years.</summary>
internal sealed record ArchivePlan
{
    /// <summary>A field like the real ones: many seeps, some under a kilometre apart, with thin slicks and only a dozen passes.</summary>
    public static ArchivePlan Crowded { get; } = new() { IsCrowded = true, Scenes = 12, Seeps = 24, SizeKm = 30, PixelM = 25 };

    /// <summary>Seeps lie anywhere and some in pairs, their oil surfaces close by, and every pass has a wind that shows slicks.</summary>
    public bool IsCrowded { get; init; }

    public int Seed { get; init; } = 1;

    public int Scenes { get; init; } = 60;

    /// <summary>Besides the radar scenes. Every fifth, from the third on, is overcast.</summary>
    public int OpticalPasses { get; init; }

    public int Seeps { get; init; } = 6;

    /// <summary>By default in the eastern Black Sea, where seeps are common.</summary>
    public GeoPoint Centre { get; init; } = new(40.4, 42.2);

    /// <summary>The side of the square.</summary>
    public double SizeKm { get; init; } = 40;

    public double PixelM { get; init; } = 40;

    public DateTimeOffset Start { get; init; } = new(2021, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public double Years { get; init; } = 3;

    /// <exception cref="InputException">A value is out of range.</exception>
    public void Check()
    {
        Require("scenes", Scenes, 1, 100_000);
        Require("optical passes", OpticalPasses, 0, 100_000);
        Require("seeps", Seeps, 0, 1000);
        Require("longitude", Centre.Longitude, -180, 360);
        Require("latitude", Centre.Latitude, -80, 84);
        Require("pixel size in metres", PixelM, 10, 200);
        Require("size in kilometres", SizeKm, 2, Math.Min(400, 8 * PixelM));
        Require("years", Years, 0.1, 100);
    }

    private static void Require(string name, double value, double min, double max)
    {
        if (!(value >= min && value <= max))
        {
            throw new InputException(name, $"{value} cannot be simulated. Give a value from {min} to {max}.");
        }
    }
}

/// <param name="Source">What left the oil.</param>
/// <param name="Seep">The name of its seep, if it has one.</param>
/// <param name="Track">Its centreline, from the freshest oil.</param>
internal sealed record TrueSlick(SlickSource Source, string? Seep, IReadOnlyList<GeoPoint> Track);

internal sealed record TrueScene(string Path, DateTimeOffset Time, Wind Wind, IReadOnlyList<TrueSlick> Slicks);

internal sealed record ArchiveTruth(IReadOnlyDictionary<string, GeoPoint> Seeps, IReadOnlyList<TrueScene> Scenes);
