using OilSlick.Domain;
using OilSlick.Gdal;

namespace OilSlick.Products;

/// <summary>Finds the terms of the flattening among a Level-2 file's variables, which are named as PRODUCT_WAVELENGTH.</summary>
internal sealed class OceanColourBands(ArrayFile file, SwathPositions positions)
{
    private const int WaterIsBlackFromNm = 600;

    // MODIS has 859 and 645 nm at 250 m. Its 869 and 667 nm are coarser, and saturate in glint.
    private static readonly (int Least, int Best, int Most) NearInfrared = (740, 859, 900), RedLight = (600, 645, 700);

    /// <summary>What to say if there is no main band.</summary>
    public string Lack { get; } =
        "It has no near-infrared reflectance, such as rhot_859 or rhot_865, and no aot_869 or Rrs_667 to stand in for it. " +
        "Use the ocean-colour (OC) file of this granule, or make one with rhot from Level-1 with l2gen.";

    /// <summary>Null if the file has nothing that would do.</summary>
    public Channel? Main(string? wanted, List<string> notes)
    {
        if (wanted is not null)
        {
            var all = Named("rhot").Concat(Named("rhos")).Select(band => band.Name).ToList();
            var choices = string.Join(", ", all.DefaultIfEmpty("none"));
            return all.Find(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase)) is { } chosen
                ? Reflectance(chosen, notes)
                : throw new InputException(file.Name, $"It has no band {wanted}. Give --band one of its rhot or rhos bands: {choices}.");
        }

        return (Nearest("rhot", NearInfrared) ?? Nearest("rhos", NearInfrared)) is { } name ? Reflectance(name, notes) : Rebuilt(notes);
    }

    /// <summary>It is smoothed over many kilometres, so a computed Rayleigh term serves, and two more variables need not be read.</summary>
    public Channel? Red(Channel main, List<string> notes)
    {
        var name = main.Name.StartsWith("rho", StringComparison.Ordinal) ? Nearest("rhot", RedLight) ?? Nearest("rhos", RedLight) : null;
        var red = name is null || name == main.Name
            ? null
            : new Channel(name, Layer(name)) { RayleighNm = name.StartsWith("rhot", StringComparison.Ordinal) ? NmOf(name) : null };
        notes.AddRange(Substitutes.For(red, "rhot_645 or rhot_665"));
        return red;
    }

    public Layer Layer(string name) => Checked(name, new ArrayLayer(file[name]));

    public Layer Checked(string name, Layer layer) => (layer.Width, layer.Height) == (positions.Width, positions.Height)
        ? layer
        : throw new InputException(file.Name, $"Its variable {name} is not of the size of its positions. Download it again.");

    private static int NmOf(string name) => int.Parse(name.AsSpan("rhot_".Length));

    private IEnumerable<(string Name, int Nm)> Named(string product) =>
        from name in file.VariableNames
        where name.StartsWith(product + "_", StringComparison.Ordinal)
        let nm = int.TryParse(name.AsSpan(product.Length + 1), out var number) ? number : 0
        where nm > 0
        select (name, nm);

    private string? Nearest(string product, (int Least, int Best, int Most) nm) => Named(product)
        .Where(band => band.Nm >= nm.Least && band.Nm <= nm.Most)
        .OrderBy(band => Math.Abs(band.Nm - nm.Best))
        .Select(band => band.Name)
        .FirstOrDefault();

    private Channel Reflectance(string name, List<string> notes)
    {
        var nm = NmOf(name);
        bool Has(string product) => file.Find($"{product}_{nm}") is not null;
        Layer Of(string product) => Layer($"{product}_{nm}");
        if (name.StartsWith("rhos", StringComparison.Ordinal))
        {
            return new(name, Layer(name));
        }

        var hasWater = nm < WaterIsBlackFromNm && Has("Lr") && Has("Lt") && Has("Lw");
        notes.AddRange(nm < WaterIsBlackFromNm && !hasWater ? [Substitutes.NoWaterLeaving] : []);
        if (!Has("Lr") || !Has("Lt"))
        {
            notes.Add(Substitutes.ComputedRayleigh($"The file has no Lr_{nm} and Lt_{nm}"));
            return new(name, Layer(name)) { RayleighNm = nm };
        }

        var known = Of("Lr");
        if (hasWater)
        {
            string[] transmittances = ["t_sen", "tg_sen", "t_o2"];
            var water = transmittances.Where(Has).Aggregate(Of("Lw"), (radiance, next) => radiance.With(Of(next), (a, b) => a * b));
            known = known.With(water, (air, sea) => float.IsNaN(sea) ? air : air + sea);
        }

        return new(name, Layer(name)) { RayleighNm = nm, KnownShare = known.With(Of("Lt"), (part, total) => part / total) };
    }

    private Channel? Rebuilt(List<string> notes) => Substitutes.Rebuilt(
        Nearest("Rrs", (WaterIsBlackFromNm, NearInfrared.Best, NearInfrared.Most)) is { } water ? new(water, Layer(water)) : null,
        MathF.PI,
        Nearest("aot", NearInfrared) is { } aerosol ? new(aerosol, Layer(aerosol)) : null,
        notes);
}
