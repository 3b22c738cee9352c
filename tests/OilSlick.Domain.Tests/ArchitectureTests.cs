using System.Xml.Linq;

namespace OilSlick.Domain.Tests;

/// <summary>Holds the arrows of docs/architecture.md in place. What a project cannot reach, it cannot use.</summary>
public class ArchitectureTests
{
    [Theory]
    [InlineData("Domain", "OilSlick", "Orleans")]
    [InlineData("Imaging", "OilSlick", "Orleans", "NetTopologySuite")]
    [InlineData("Gdal", "Imaging", "Archive", "Orleans")]
    [InlineData("Products", "Detection", "Archive", "Orleans")]
    [InlineData("Detection", "Gdal", "Archive", "Orleans")]
    [InlineData("Seeps", "Imaging", "Archive", "Orleans")]
    [InlineData("Tables", "Imaging", "Archive", "Orleans")]
    [InlineData("Archive", "Imaging", "Orleans")]
    [InlineData("Simulation", "Detection", "Orleans")]
    [InlineData("Pipeline", "Orleans", "Simulation")]
    [InlineData("Feeds", "Orleans", "Simulation")]
    [InlineData("Grains", "Server", "Simulation")]
    public void A_project_cannot_reach_what_it_must_not_know(string project, params string[] forbidden)
    {
        var reached = Reach($"OilSlick.{project}").ToList();
        Assert.NotEmpty(reached);
        Assert.DoesNotContain(reached, name => forbidden.Any(name.Contains));
    }

    private static IEnumerable<string> Reach(string project)
    {
        var file = XDocument.Load(Path.Combine(Checkout.Root, "src", project, $"{project}.csproj"));
        var projects = Included("ProjectReference").Select(path => Path.GetFileNameWithoutExtension(path));
        return Included("PackageReference").Concat(projects.SelectMany(name => Reach(name).Append(name)));

        IEnumerable<string> Included(string item) => file.Descendants(item).Select(reference => (string)reference.Attribute("Include")!);
    }
}
