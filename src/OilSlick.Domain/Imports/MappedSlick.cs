using NetTopologySuite.Geometries;

namespace OilSlick.Domain;

/// <summary>The image on which somebody mapped slicks, as far as their table tells of it.</summary>
/// <param name="Time">When it was taken. Midnight UTC where only the date is known.</param>
/// <param name="Name">Its file name or id.</param>
/// <param name="Mission">Its satellite or instrument.</param>
internal sealed record MappedImage(DateTimeOffset Time, string? Name = null, string? Mission = null)
{
    public bool HasOnlyDate => Time.UtcDateTime.TimeOfDay == TimeSpan.Zero;
}

/// <summary>A slick that somebody else mapped.</summary>
/// <param name="Place">Where its table has it, such as "Feature 3".</param>
/// <param name="Image">What it was seen on.</param>
/// <param name="Shape">Valid polygons, or lines, on WGS 84. Longitudes run on past 180 degrees where it crosses the antimeridian.</param>
internal sealed record MappedSlick(string Place, MappedImage Image, Geometry Shape)
{
    /// <summary>What its table calls it.</summary>
    public string? Name { get; init; }

    public double? Probability { get; init; }

    /// <summary>Whether a ring of it was invalid as written.</summary>
    public bool WasRepaired { get; init; }
}

/// <summary>Where an image was examined for slicks, whether or not it had any.</summary>
/// <param name="Image">Which one.</param>
/// <param name="Area">A valid (multi)polygon, split at the antimeridian.</param>
internal sealed record MappedFootprint(MappedImage Image, Geometry Area);
