using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace OilSlick.Deploy.Tests;

/// <summary>A silo passes over variables that it does not know, so a misspelt one would go unnoticed.</summary>
public sealed partial class SettingsTests
{
    [Theory]
    [InlineData("helm")]
    [InlineData("deploy/compose")]
    public void Every_setting_is_a_flag_of_serve(string folder)
    {
        var flags = Flag().Matches(Tool.Succeed(Tool.OilSlick, "serve", "--help"))
            .Select(flag => $"OILSLICK_{flag.Groups[1].Value.ToUpperInvariant().Replace('-', '_')}");
        var settings = Directory.GetFiles(Path.Combine(Checkout.Root, folder), "*.yaml", SearchOption.AllDirectories)
            .SelectMany(file => Setting().Matches(File.ReadAllText(file)).Select(setting => setting.Value))
            .ToList();
        Assert.Contains("OILSLICK_DATABASE", settings);
        Assert.Empty(settings.Except(flags));
    }

    [Fact]
    public void The_compose_file_is_valid_needs_its_secrets_and_publishes_on_loopback_only()
    {
        using var folder = new TemporaryFolder();
        string[] config = ["--file", "deploy/compose/compose.yaml", "--env-file", folder["env"], "config", "--format", "json"];
        File.WriteAllText(folder["env"], "");
        Assert.Contains("is not in .env", Tool.Run("docker-compose", config).Error);

        string[] secrets = ["POSTGRES_PASSWORD", "AZURITE_KEY", "GRAFANA_PASSWORD", "OILSLICK_TOKEN", "OILSLICK_READ_TOKEN"];
        File.WriteAllLines(folder["env"], secrets.Select(name => $"{name}=x"));
        var services = JsonNode.Parse(Tool.Succeed("docker-compose", config))!["services"]!.AsObject();
        Assert.Equal(["127.0.0.1"], Items("ports").Select(port => (string?)port["host_ip"]).Distinct());
        var files = Items("volumes").Where(volume => (string?)volume["type"] == "bind")
            .Select(volume => (string?)volume["source"]).ToList();
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.True(File.Exists(file), file));

        IEnumerable<JsonNode> Items(string list) =>
            services.SelectMany(service => service.Value![list]?.AsArray() ?? []).OfType<JsonNode>();
    }

    [GeneratedRegex(@"^\s+--([a-z-]+)", RegexOptions.Multiline)]
    private static partial Regex Flag();

    [GeneratedRegex("OILSLICK_[A-Z_]+")]
    private static partial Regex Setting();
}
