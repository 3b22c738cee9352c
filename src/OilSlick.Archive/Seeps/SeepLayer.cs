using System.Text.Json;
using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>The fields of seeps, as every output format and the API give them.</summary>
internal static class SeepLayer
{
    /// <summary>What the archive's other evidence adds to a slick.</summary>
    public static Column<Slick>[] SlickColumns =>
    [
        new("source", FieldType.Text, slick => Word(slick.Source)),
        new("vessels", FieldType.Json, slick => new JsonArray([.. slick.Vessels.Select(ToJson)])),
        new("review", FieldType.Text, slick => Word(slick.Review)),
    ];

    private static Column<Seep>[] Columns =>
    [
        new("id", FieldType.Text, seep => seep.Id),
        new("name", FieldType.Text, seep => seep.Name),
        new("confidence", FieldType.Text, seep => Word(seep.Confidence)),
        new("source", FieldType.Text, seep => Word(seep.Source)),
        new("detections", FieldType.Integer, seep => seep.Detections),
        new("looks", FieldType.Integer, seep => seep.Looks),
        new("detection_rate", FieldType.Real, seep => Rounded(seep.DetectionRate)),
        new("detection_rate_low", FieldType.Real, seep => Rounded(seep.RateInterval()?.Low)),
        new("detection_rate_high", FieldType.Real, seep => Rounded(seep.RateInterval()?.High)),
        new("radar_detections", FieldType.Integer, seep => seep.RadarDetections),
        new("radar_looks", FieldType.Integer, seep => seep.RadarLooks),
        new("optical_detections", FieldType.Integer, seep => seep.OpticalDetections),
        new("optical_looks", FieldType.Integer, seep => seep.OpticalLooks),
        new("p_value", FieldType.Real, seep => seep.PValue),
        new("uncertainty_m", FieldType.Real, seep => Math.Round(seep.UncertaintyM)),
        new("radius_m", FieldType.Real, seep => Math.Round(seep.Catchment.RadiusM)),
        new("first_seen", FieldType.Time, seep => seep.FirstSeen),
        new("last_seen", FieldType.Time, seep => seep.LastSeen),
        new("mean_area_km2", FieldType.Real, seep => Rounded(seep.MeanAreaKm2)),
        new("discharge_low_m3_per_day", FieldType.Real, seep => Rounded(seep.DischargeM3PerDay()?.Low)),
        new("discharge_high_m3_per_day", FieldType.Real, seep => Rounded(seep.DischargeM3PerDay()?.High)),
        new("review", FieldType.Text, seep => Word(seep.Review)),
        new("note", FieldType.Text, seep => seep.Note),
        new("q_value", FieldType.Real, seep => seep.QValue),
    ];

    public static FeatureLayer Of(IEnumerable<Seep> seeps) => Of(seeps, Columns);

    /// <summary>With each seep's slicks and its passes by date.</summary>
    public static FeatureLayer Of(IEnumerable<Seep> seeps, Func<Seep, IReadOnlyList<Activity>> history) => Of(seeps,
    [
        .. Columns,
        new("slicks", FieldType.Json, seep => SlickIds(history(seep).SelectMany(pass => pass.Origins))),
        new("history", FieldType.Json, seep => new JsonArray([.. history(seep).Select(ToJson)])),
    ]);

    /// <summary>A known seep stands where its catalogue puts it.</summary>
    public static FeatureLayer Of(IEnumerable<KnownSeepMatch> matches) => FeatureLayer.Of(
        "known_seeps",
        OgcGeometryType.Point,
        matches.Index(),
        line => new Point((line.Item.Known?.Position ?? line.Item.Seep!.Position).ToCoordinate()),
        [
            new("id", FieldType.Text, line => $"{line.Index + 1}"),
            new("status", FieldType.Text, line => Word(line.Item.Status)),
            new("name", FieldType.Text, line => line.Item.Known?.Name),
            new("seep", FieldType.Text, line => line.Item.Seep?.Id),
            new("confidence", FieldType.Text, line => Word(line.Item.Seep?.Confidence)),
            new("distance_m", FieldType.Real, line => line.Item.DistanceM is { } distanceM ? Math.Round(distanceM) : null),
        ]);

    /// <summary>A value as commands and outputs spell it.</summary>
    public static string? Word(Enum? value) => value is null ? null : JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static FeatureLayer Of(IEnumerable<Seep> seeps, Column<Seep>[] columns) =>
        FeatureLayer.Of("seeps", OgcGeometryType.Point, seeps, seep => new Point(seep.Position.ToCoordinate()), columns);

    private static double? Rounded(double? value) => value is null ? null : Math.Round(value.Value, 6);

    private static JsonArray SlickIds(IEnumerable<Origin> origins) =>
        new([.. origins.Select(origin => origin.SlickId).OfType<string>().Distinct().Select(id => JsonValue.Create(id))]);

    private static JsonNode ToJson(Activity pass) => new JsonObject
    {
        ["time"] = $"{pass.Time.UtcDateTime:s}Z",
        ["sensor"] = Word(pass.Sensor),
        ["detected"] = pass.IsDetection,
        ["area_km2"] = Rounded(pass.AreaKm2),
        ["slicks"] = SlickIds(pass.Origins),
    };

    private static JsonNode ToJson(VesselMatch vessel) =>
        new JsonObject { ["mmsi"] = vessel.Mmsi, ["name"] = vessel.Name, ["score"] = Math.Round(vessel.Score, 3) };
}
