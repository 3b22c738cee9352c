using System.Globalization;
using System.Text.Json;
using OilSlick.Domain;

namespace OilSlick.Products;

/// <summary>An MTL file, as text, XML or JSON. Its Level-1 and Level-2 groups repeat keys, so a key is asked for by group.</summary>
internal sealed class LandsatMetadata
{
    private readonly Dictionary<(string Group, string Key), string> values = [];
    private readonly string source;
    private readonly string path;

    public LandsatMetadata(ProductFiles files, string path)
    {
        (source, this.path) = (files.Source, path);
        Limits.Check(source, files.Length(path) ?? 0, Limits.SidecarBytes, $"bytes in {path}");
        if (path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
        {
            foreach (var group in XmlFile.Read(files, path).Children)
            {
                group.Children.ForEach(item => values[(group.Name, item.Name)] = item.Text);
            }

            return;
        }

        using var reader = new StreamReader(files.Open(path));
        Action<string> read = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? ReadJson : ReadText;
        read(reader.ReadToEnd());
    }

    public string this[string group, string key] => Find(group, key) ?? throw Damaged($"has no {key} in {group}");

    public string? Find(string group, string key) => values.GetValueOrDefault((group, key));

    public double Number(string group, string key) =>
        double.TryParse(this[group, key], CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw Damaged($"has a {key} that is not a number");

    public InputException Damaged(string problem) => new(source, $"{path} {problem}. Download the product again, from Collection 2.");

    private void ReadText(string text)
    {
        var group = "";
        foreach (var line in text.Split('\n', '\r'))
        {
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                group = key == "GROUP" ? value : group;
                values[(group, key)] = value.Trim('"');
            }
        }
    }

    private void ReadJson(string text)
    {
        try
        {
            using var json = JsonDocument.Parse(text);
            foreach (var group in json.RootElement.GetProperty("LANDSAT_METADATA_FILE").EnumerateObject())
            {
                foreach (var item in group.Value.EnumerateObject())
                {
                    values[(group.Name, item.Name)] = item.Value.ToString();
                }
            }
        }
        catch (Exception exception) when (exception is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw Damaged("is cut off or is not Landsat's metadata");
        }
    }
}
