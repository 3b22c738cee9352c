using System.Text.Json.Nodes;

namespace OilSlick.Cluster.Tests;

/// <summary>An archive's slicks and seeps in full. A seep's id depends on the order of arrival, so its position stands in for it.</summary>
internal sealed record Findings(List<string> Slicks, List<string> Seeps)
{
    /// <param name="list">Runs `slicks` or `seeps`, with `--json`.</param>
    public static Findings Of(Func<string, Printout> list)
    {
        var seeps = list("seeps").Features;
        var places = seeps.ToDictionary(seep => seep.Property<string>("id"), seep => seep["geometry"]!["coordinates"]!.ToJsonString());
        string Placed(JsonNode feature) => places.Aggregate(feature.ToJsonString(), (text, seep) => text.Replace(seep.Key, seep.Value));
        return new(list("slicks").Features.ConvertAll(Placed), seeps.ConvertAll(Placed));
    }

    public void AssertSameAs(Findings expected)
    {
        Assert.Equal(expected.Slicks, Slicks);
        Assert.Equal(expected.Seeps, Seeps);
    }
}
