using System.IO.Hashing;
using System.Text;
using OilSlick.Detection;
using OilSlick.Domain;
using OilSlick.Products;

namespace OilSlick.Pipeline;

/// <summary>Ids that follow from what a thing is, so that doing the same again gives the same ones.</summary>
internal static class Identity
{
    /// <summary>A scene is its acquisition, whatever its file is called.</summary>
    public static Scene SceneOf(ProductInfo product, SceneRequest request) =>
        new(request.OneOffName ?? AcquisitionId(product, request.Shown), request.Shown, product.Time, product.Mission, product.Footprint);

    /// <summary>For a source that cannot be opened.</summary>
    public static string OfUnreadable(string source) => $"unreadable-{Hash(source, 12)}";

    /// <summary>A run is a scene under the settings that can change its slicks.</summary>
    public static string OfRun(string sceneId, SceneRequest request, IDetectionMethod method)
    {
        // For most methods, no pixel size and the default one are the same run.
        var pixelSizeM = request.Read.PixelSizeM ?? (method.KeepsFinePixels ? null : ReadOptions.DefaultPixelSizeM);
        var settings = new SceneRequest(
            "", request.Read with { PixelSizeM = pixelSizeM }, request.Detection with { Method = method.Name, ModelFile = null });
        return Hash($"{sceneId}|{method.Revision}|{settings.ToJson()}", 16);
    }

    public static string OfSlick(string runId, int index) => $"{runId}-{index + 1:0000}";

    private static string AcquisitionId(ProductInfo product, string source)
    {
        var footprint = product.Footprint ?? throw new InputException(
            source, "it has no georeferencing, so it cannot be placed in an archive. Georeference it, or use `oilslick detect`.");
        var time = product.Time ?? throw new InputException(
            source, "it has no time in its metadata or its name. Give one with --time, or put one like 20210131T053000 in the file name.");
        var box = GeoBox.Around(footprint);
        var place = string.Join(',', new[] { box.West, box.South, box.East, box.North }.Select(degrees => (int)Math.Round(degrees * 100)));
        return $"{time.UtcDateTime:yyyyMMdd'T'HHmmss}-{Hash($"{product.Mission}|{product.Traits.Polarisation}|{place}", 8)}";
    }

    private static string Hash(string text, int digits) => Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text)))[..digits];
}
