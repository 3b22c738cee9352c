using System.Text.Json.Nodes;
using OilSlick.Testing;

namespace OilSlick.Benchmarks;

/// <summary>Products from tests/optical/make-product. A large one takes minutes to make, so they are kept.</summary>
internal static class MadeProduct
{
    /// <summary>The product's path. Its truth.json and mask.png lie beside it.</summary>
    /// <param name="recipe">The format, and then options.</param>
    public static string Of(string recipe)
    {
        var words = recipe.Split(' ');
        var folder = Path.Combine(Checkout.Root, "artifacts", "optical", string.Concat(words));
        var truth = Path.Combine(folder, "truth.json");
        if (!File.Exists(truth))
        {
            RunCost.Of([Path.Combine(Checkout.Root, "tests/optical/make-product"), words[0], folder, .. words[1..]]);
        }

        return Path.Combine(folder, Path.GetFileName((string)JsonNode.Parse(File.ReadAllText(truth))!["product"]!));
    }
}
