using OilSlick.Archive;
using OilSlick.Domain;

namespace OilSlick.Server;

internal sealed class SceneCollection(SceneQueries scenes)
    : ItemCollection(
        SceneLayer.Of([]), "Acquisitions, with their footprints and how their processing went.", SceneQueries.Fields, "time")
{
    public static Feature FeatureOf(Scene scene) => SceneLayer.Of([scene]).Features.Single();

    public override Task<IReadOnlyList<Ranked<Item>>> ReadAsync(ItemRequest request, int most, CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<Ranked<Item>>>(
            [.. scenes.Read(request.Query, most).Take(most).Select(scene => new Ranked<Item>(new(FeatureOf(scene.Item)), scene.Keys))]);
}
