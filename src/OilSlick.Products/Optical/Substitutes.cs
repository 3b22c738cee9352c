namespace OilSlick.Products;

/// <summary>What stands in for the terms of the flattening that a product lacks, and the notes that say so.</summary>
internal static class Substitutes
{
    public const string NoWaterLeaving =
        "The product gives no water-leaving term for this band, so the image's running median stands in for it.";

    public const string SurfaceReflectance =
        "The product is surface reflectance, so the Rayleigh term is the one that its makers took off.";

    /// <summary>The reflectance of a marine aerosol of unit optical thickness, at usual angles.</summary>
    private const float AerosolPerThickness = 0.08f;

    public static string ComputedRayleigh(string lack) => $"{lack}, so the Rayleigh term is computed for single scattering at sea level.";

    /// <summary>Nothing if there is a red band.</summary>
    public static string[] For(object? red, string name) =>
        red is null ? [$"There is no second band in the red ({name}), so the image's running median stands in for the aerosol term."] : [];

    /// <summary>
    /// Standard products have no reflectance before the atmospheric correction. That shares a slick's signal out between the aerosol
    /// and the water, so the two are added up again. Null if the product has neither.
    /// </summary>
    /// <param name="water">At the longest wavelength that it has.</param>
    /// <param name="perWater">What turns its values into reflectance.</param>
    /// <param name="thickness">Of the aerosol.</param>
    /// <param name="notes">Hears what was done.</param>
    public static Channel? Rebuilt(Channel? water, float perWater, Channel? thickness, List<string> notes)
    {
        if ((water ?? thickness) is not { } first)
        {
            return null;
        }

        var name = string.Join(" and ", new[] { water?.Name, thickness?.Name }.OfType<string>());
        notes.Add(
            $"The product has no top-of-atmosphere reflectance, so it is rebuilt from {name}, and the Rayleigh term is the " +
            "product's own. Such products have no values in strong glint, so bright slicks are mostly lost.");
        var (a, b) = (water is null ? 0 : perWater, thickness is null ? 0 : AerosolPerThickness);
        return new(name, first.Values.With((thickness ?? first).Values, (sea, air) => a * sea + b * air));
    }
}
