using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>What can be said of a scene's sea once its slicks are known.</summary>
/// <param name="Look">Its usable part leaves out the dark areas. Null for a picture.</param>
/// <param name="DarkAreas">Largest first. Null for an optical scene.</param>
/// <param name="DarkPixels">Those of all the dark areas.</param>
internal sealed record SeaFindings(Look? Look, IReadOnlyList<DarkArea>? DarkAreas, RunMask DarkPixels)
{
    public IEnumerable<string> Notes
    {
        get
        {
            if (DarkAreas is [var largest, ..])
            {
                yield return $"{DarkAreas.Sum(area => area.AreaKm2):N0} km² of sea is broad and dark, and was not taken for oil: "
                    + $"see dark_areas, in amber on the quick-look and the map. The largest part is {largest.AreaKm2:N0} km², "
                    + $"and {largest.Reason}.";
            }
        }
    }
}
