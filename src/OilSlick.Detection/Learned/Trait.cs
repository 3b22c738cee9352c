namespace OilSlick.Detection.Learned;

/// <summary>A feature of <see cref="ObjectTraits"/>, and what it says in words.</summary>
/// <param name="Name">As in a slick's features.</param>
/// <param name="Sign">1 if a high value speaks for oil, and -1 if it speaks against. A classifier may not learn otherwise.</param>
/// <param name="High">What a high value says.</param>
/// <param name="Low">What a low value says.</param>
internal sealed record Trait(string Name, int Sign, string High, string Low)
{
    /// <summary>Only a multiscale model has this one.</summary>
    public const string WiderLogit = "wider_logit";

    public static IReadOnlyList<Trait> All { get; } =
    [
        new("mean_logit", 1, "the network is sure of it as a whole", "the network is unsure of much of it"),
        new("peak_logit", 1, "part of it looks clearly like oil", "no part of it looks clearly like oil"),
        new("log_area_pixels", 1, "it is large", "it is small"),
        new("log_elongation", 1, "it is long and narrow", "it is compact"),
        new("log_raggedness", -1, "it is ragged or branched", "its outline is simple"),
        new("log_contrast", 1, "it is much darker than the speckle", "it is faint"),
        new("edge_sharpness", 1, "its edges are sharp", "its edges are diffuse"),
        new("log_sea_unevenness", -1, "the sea round it is uneven", "the sea round it is even"),
        new("calm_likeness", -1, "it is large and lies in an uneven sea, as a calm does", "its size and its sea do not suggest a calm"),
        new("doubtful_surroundings", -1, "doubtful marks lie round it", "few doubtful marks lie round it"),
        new("wind_shortfall_ms", -1, "the wind is light", "the wind is not known to be light"),
        new(WiderLogit, 1, "it looks like oil in a wider view too", "it looks less like oil in a wider view"),
    ];

    public static Trait Named(string name) => All.First(trait => trait.Name == name);

    public bool Allows(double weight) => weight * Sign >= 0;
}
