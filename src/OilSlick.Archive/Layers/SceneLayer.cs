using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>The output fields of a scene. Their names are a contract.</summary>
internal static class SceneLayer
{
    public static FeatureLayer Of(IEnumerable<Scene> scenes) =>
        FeatureLayer.Of("scenes", OgcGeometryType.MultiPolygon, scenes, scene => scene.Footprint, Columns);

    private static Column<Scene>[] Columns =>
    [
        new("id", FieldType.Text, scene => scene.Id),
        new("source", FieldType.Text, scene => scene.Source),
        new("time", FieldType.Time, scene => scene.Time),
        new("mission", FieldType.Text, scene => scene.Mission),
        new("status", FieldType.Text, scene => scene.Status.ToString().ToLowerInvariant()),
        new("error", FieldType.Text, scene => scene.Error),
        new("method", FieldType.Text, scene => scene.Method),
        new("slicks", FieldType.Integer, scene => scene.SlickCount),
        new("notes", FieldType.Json, scene => new JsonArray([.. scene.Notes.Select(note => JsonValue.Create(note))])),
        new("dark_areas", FieldType.Json, scene => DarkAreaJson.Write(scene.DarkAreas)),
    ];
}
