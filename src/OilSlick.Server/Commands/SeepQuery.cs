using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Seeps;

namespace OilSlick.Server;

/// <summary>A <see cref="SeepQuestion"/> or a filter as the query of a URL.</summary>
internal static class SeepQuery
{
    private const string Histories = "histories";
    private const string Matches = "matches";
    private const string Report = "report";

    public static QueryString Of(ArchiveFilter filter) => QueryString.Empty
        .With("bbox", filter.Box is { } box ? $"{box.West},{box.South},{box.East},{box.North}" : null)
        .With("datetime", (filter.From ?? filter.To) is null ? null : $"{filter.From?.UtcDateTime:O}/{filter.To?.UtcDateTime:O}");

    public static QueryString Of(SeepQuestion question)
    {
        string?[] extras =
            [question.WantsHistories ? Histories : null, question.WantsMatches ? Matches : null, question.WantsReport ? Report : null];
        return Of(question.Filter)
            .With("clustering", SeepLayer.Word(question.Clustering))
            .With("radius_km", $"{question.RadiusKm}")
            .With("confidence", SeepLayer.Word(question.LeastConfidence))
            .With("id", question.Id)
            .With("with", string.Join(',', extras.OfType<string>()));
    }

    public static SeepQuestion Read(HttpContext context)
    {
        var parameters = Parameters.Of(context, "bbox", "datetime", "clustering", "radius_km", "confidence", "id", "with");
        var extras = parameters.Parsed("with", text => ValueSyntax.Choices(text, [Histories, Matches, Report])) ?? [];
        return new(parameters.Filter())
        {
            Clustering = Choice("clustering", Clustering.Significance),
            RadiusKm = parameters.Number("radius_km", SeepQuestion.LeastRadiusKm, SeepQuestion.MostRadiusKm),
            LeastConfidence = Choice("confidence", Confidence.Low),
            Id = parameters.Text("id"),
            WantsHistories = extras.Contains(Histories),
            WantsMatches = extras.Contains(Matches),
            WantsReport = extras.Contains(Report),
        };

        T Choice<T>(string name, T absent)
            where T : struct, Enum =>
            parameters.Choice(name, Array.ConvertAll(Enum.GetValues<T>(), value => SeepLayer.Word(value)!)) is { } word
                ? Enum.Parse<T>(word, ignoreCase: true)
                : absent;
    }

    private static QueryString With(this QueryString query, string name, string? value) =>
        value is null or "" ? query : query.Add(name, value);
}
