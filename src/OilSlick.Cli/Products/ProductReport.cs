using System.Numerics;
using System.Text.Json;
using OilSlick.Domain;
using OilSlick.Imaging;
using OilSlick.Products;
using OilSlick.Tables;

namespace OilSlick.Cli;

/// <summary>What <c>info</c> says of one product.</summary>
internal sealed record ProductReport(ProductInfo Info, PixelSize? PixelSize, IReadOnlyList<ProductSample> Samples, string? Fault)
{
    private static readonly TextColumn<ProductSample>[] RadarColumns =
    [
        new("incidence_deg", sample => $"{sample.IncidenceDeg:F3}", IsNumber: true),
        new("value", sample => $"{sample.Value:G6}", IsNumber: true),
        new("calibration", sample => $"{sample.Calibration:G6}", IsNumber: true),
        new("noise_db", sample => Decibels(sample.NoiseSigma0), IsNumber: true),
        new("sigma0_db", sample => Decibels(sample.Sigma0), IsNumber: true),
    ];

    private static readonly (string Name, Func<ProductSample, double?> Of)[] OpticalValues =
    [
        ("reflectance", sample => sample.Reflectance is double.NaN ? null : sample.Reflectance),
        ("sun_zenith_deg", sample => Angle(sample.Sun, SunView.ZenithDeg)),
        ("sun_azimuth_deg", sample => Angle(sample.Sun, SunView.AzimuthDeg)),
        ("view_zenith_deg", sample => Angle(sample.View, SunView.ZenithDeg)),
        ("view_azimuth_deg", sample => Angle(sample.View, SunView.AzimuthDeg)),
        ("glint_angle_deg", sample => sample.GlintDeg),
    ];

    /// <summary>The band of an optical product that is read.</summary>
    public string? Band { get; init; }

    private bool IsOptical => Info.Traits.Sensor == Sensor.Optical;

    /// <summary>Warns on standard error if the pixels cannot be read.</summary>
    public static ProductReport Of(string path, string shown, ReadOptions options, (int Line, int Pixel)[] pixels)
    {
        using var product = ProductReader.Open(path, options);
        var samples = Array.ConvertAll(pixels, at => product.Sample(at.Line, at.Pixel));
        var fault = product.Band.Fault;
        if (fault is not null)
        {
            Terminal.Note($"warning: {shown}: {fault}");
        }

        var optical = product.Optical?.Value;
        var info = product.Info with { Notes = [.. product.Info.Notes, .. optical?.Notes ?? []] };
        return new(info, product.Grid?.PixelSizeAt(product.Grid.Centre), samples, fault) { Band = optical?.Band?.Name };
    }

    public void Print(bool isFirst)
    {
        var (traits, box) = (Info.Traits, Info.Footprint is null ? (GeoBox?)null : GeoBox.Around(Info.Footprint));
        var choice = Info.Polarisations.Count > 1 ? $" ({traits.Polarisation} is read)" : "";
        var spacing = PixelSize is { } size ? $" of {size.WidthM:0.#} x {size.HeightM:0.#} m" : "";
        (string Label, string? Text)[] lines =
        [
            ("Name", Info.Name),
            ("Format", Info.Format),
            ("Mission", traits.Mission),
            (IsOptical ? "Instrument" : "Mode", traits.Mode),
            IsOptical ? ("Band", Band) : ("Polarisations", string.Join(", ", Info.Polarisations) + choice),
            ("Time", TimeText.Of(Info.Time)),
            ("Size", $"{Info.Width} x {Info.Height} pixels{spacing}"),
            ("Bounds", box is { } b ? $"{b.West:F4},{b.South:F4},{b.East:F4},{b.North:F4} (W,S,E,N)" : "not georeferenced"),
            ("Calibrated", traits.IsCalibrated ? "yes" : "no"),
            .. Info.Notes.Where(note => note != Fault).Select(note => ("Note", note)),
        ];
        var text = lines.Select(line => $"{line.Label,-15}{(string.IsNullOrEmpty(line.Text) ? "unknown" : line.Text)}");
        Terminal.Print((isFirst ? "" : "\n") + string.Join('\n', text));
        if (Samples.Count > 0)
        {
            Terminal.Print("");
            TextTable.Print(
                Samples,
                [
                    new("line", sample => $"{sample.Line}", IsNumber: true),
                    new("pixel", sample => $"{sample.Pixel}", IsNumber: true),
                    new("longitude", sample => $"{sample.Position?.Longitude:F6}", IsNumber: true),
                    new("latitude", sample => $"{sample.Position?.Latitude:F6}", IsNumber: true),
                    .. IsOptical
                        ? OpticalValues.Select(value => new TextColumn<ProductSample>(value.Name, sample => $"{value.Of(sample):G5}", true))
                        : RadarColumns,
                ]);
        }
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("name", Info.Name);
        json.WriteString("format", Info.Format);
        json.WriteString("sensor", IsOptical ? "optical" : "radar");
        json.WriteString("mission", Info.Mission);
        json.WriteString("mode", Info.Mode);
        WriteList(json, "polarisations", Info.Polarisations, json.WriteStringValue);
        json.WriteString("polarisation_read", Info.Traits.Polarisation);
        json.WriteString("band_read", Band);
        json.WriteString("time", Info.Time?.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'"));
        json.WriteNumber("width", Info.Width);
        json.WriteNumber("height", Info.Height);
        WriteNumber(json, "pixel_width_m", PixelSize?.WidthM);
        WriteNumber(json, "pixel_height_m", PixelSize?.HeightM);
        json.WriteBoolean("calibrated", Info.Traits.IsCalibrated);
        json.WritePropertyName("footprint");
        GeoJsonWriter.WriteGeometry(json, Info.Footprint);
        WriteList(json, "points", Samples, sample => Write(json, sample));
        WriteList(json, "notes", Info.Notes, json.WriteStringValue);
        json.WriteEndObject();
    }

    private static string? Decibels(double? power) => power > 0 ? $"{10 * Math.Log10(power.Value):F2}" : null;

    private static double? Angle(Vector3? direction, Func<Vector3, double> of) => direction is { } known ? of(known) : null;

    private void Write(Utf8JsonWriter json, ProductSample sample)
    {
        json.WriteStartObject();
        json.WriteNumber("line", sample.Line);
        json.WriteNumber("pixel", sample.Pixel);
        WriteNumber(json, "longitude", sample.Position?.Longitude);
        WriteNumber(json, "latitude", sample.Position?.Latitude);
        WriteNumber(json, "incidence_deg", sample.IncidenceDeg);
        WriteNumber(json, "value", sample.Value);
        WriteNumber(json, "calibration", sample.Calibration);
        WriteNumber(json, "noise_sigma0", sample.NoiseSigma0);
        WriteNumber(json, "sigma0", sample.Sigma0);
        Array.ForEach(IsOptical ? OpticalValues : [], value => WriteNumber(json, value.Name, value.Of(sample)));
        json.WriteEndObject();
    }

    private static void WriteList<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    private static void WriteNumber(Utf8JsonWriter json, string name, double? number)
    {
        if (number is { } known && double.IsFinite(known))
        {
            json.WriteNumber(name, known);
        }
        else
        {
            json.WriteNull(name);
        }
    }
}
