using OilSlick.Archive;
using OilSlick.Domain;

namespace OilSlick.Server;

internal sealed class SlickCollection(SlickQueries slicks)
    : ItemCollection(
        SlickLayer.Of([]), "Dark patches that were taken for oil, with their outlines and measurements.", SlickQueries.Fields, "time")
{
    private static readonly string[] SourceFields = ["ends", "tips", "centreline", "seeps", "no_seep_reason", "source", "vessels"];

    public static Feature FeatureOf(Slick slick) => SlickLayer.Of([slick]).Features.Single();

    public override Task<IReadOnlyList<Ranked<Item>>> ReadAsync(ItemRequest request, int most, CancellationToken cancellation)
    {
        var items = new List<Ranked<Item>>();
        foreach (var (slick, keys) in slicks.Read(request.Query, most, findsSources: SourceFields.Any(request.Selects)).Take(most))
        {
            cancellation.ThrowIfCancellationRequested();
            items.Add(new(new(FeatureOf(slick)), keys));
        }

        return Task.FromResult<IReadOnlyList<Ranked<Item>>>(items);
    }
}
