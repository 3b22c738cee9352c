using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Detection.Learned;

/// <summary>Turns each block of a scene into <see cref="Evidence"/>: that at the working size, raised by the wide views.</summary>
internal sealed class NetworkPass(TurnedLooks looks, bool hasWideViews) : IPreparation
{
    // Every block needs the same wide views. They follow from the scene alone, so each silo works them out once for itself.
    private readonly ConditionalWeakTable<ISceneView, Lazy<WideViews>> wideViews = [];

    public int BlockSize => TurnedLooks.BlockSize;

    public long[] Prepare(ISceneView scene, Raster<byte> block)
    {
        looks.Fill(block, scene.Bounds, scene.ReadLevels);
        if (hasWideViews)
        {
            wideViews.GetValue(scene, seen => new(() => new(seen, looks))).Value.Raise(block);
        }

        return [];
    }
}
