using System.IO.Compression;
using System.IO.Hashing;
using System.Text.Json;
using System.Text.Json.Nodes;
using OilSlick.Detection.Fuzzy;
using OilSlick.Domain;

namespace OilSlick.Detection.Training;

/// <summary>What `train` writes for any method: a zip of model.json and the binary parts that the method needs.</summary>
/// <param name="Method">The only method that can use it.</param>
/// <param name="Settings">The method's own numbers, and a record of how they were made.</param>
/// <param name="Parts">By name.</param>
internal sealed record ModelFile(string Method, JsonObject Settings, IReadOnlyDictionary<string, byte[]> Parts)
{
    /// <summary>Of the file, and of each part once unpacked.</summary>
    private const long LargestBytes = 64 << 20;
    private const int Version = 1;
    private const int MostParts = 8;
    private const string Manifest = "model.json";

    public static byte[] ReadBytes(string path)
    {
        try
        {
            return !File.Exists(path) ? throw new InputException(path, "there is no such model file.")
                : new FileInfo(path).Length > LargestBytes ? throw new InputException(path, "it is too large to be an OilSlick model.")
                : File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"the model cannot be read. {error.Message}", error);
        }
    }

    /// <param name="name">What to call the file in a message.</param>
    /// <param name="bytes">The whole file.</param>
    /// <param name="method">The method that is asking.</param>
    /// <exception cref="InputException">It is damaged, no model, or a model of another method or version.</exception>
    public static ModelFile Parse(string name, byte[] bytes, string method)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes));
            var parts = zip.Entries.Take(MostParts).ToDictionary(entry => entry.FullName, Unpack);
            var manifest = JsonNode.Parse(parts[Manifest]) ?? throw new InvalidDataException();
            parts.Remove(Manifest);
            var (version, madeFor) = ((int?)manifest["version"], (string?)manifest["method"]);
            return version is null || madeFor is null ? throw new InvalidDataException()
                : version != Version ? throw new InputException(name, $"it has version {version}, and this OilSlick reads {Version}.")
                : madeFor != method ? throw new InputException(name, $"it is a model of the method {madeFor}, not of {method}.")
                : new(method, manifest["settings"]?.AsObject() ?? throw new InvalidDataException(), parts);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw RuleParser.StartsAsRules(bytes)
                ? new InputException(name, $"it is a rule file of the method {FuzzyMethod.MethodName}, not a model of {method}.")
                : Damaged(name, error);
        }
    }

    public static bool IsOf(byte[] bytes, string method)
    {
        try
        {
            return Parse(method, bytes, method).Method == method;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Whether reading a model could fail so because of what is in the file.</summary>
    public static bool IsDamage(Exception error) => error is InvalidDataException or IOException or JsonException or KeyNotFoundException
        or InvalidOperationException or FormatException or ArgumentException or NotSupportedException;

    public static InputException Damaged(string name, Exception cause) =>
        new(name, "it is damaged, or is not an OilSlick model. Copy it again, or make one with `oilslick train`.", cause);

    /// <summary>The same model always gives the same bytes.</summary>
    public byte[] ToBytes()
    {
        var manifest = new JsonObject { ["version"] = Version, ["method"] = Method, ["settings"] = Settings.DeepClone() };
        var text = System.Text.Encoding.UTF8.GetBytes(manifest.ToJsonString(new() { WriteIndented = true }));
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, part) in Parts.OrderBy(part => part.Key, StringComparer.Ordinal).Prepend(new(Manifest, text)))
            {
                var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
                entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(part);
            }
        }

        return bytes.ToArray();
    }

    private static byte[] Unpack(ZipArchiveEntry entry)
    {
        var bytes = entry.Length is >= 0 and <= LargestBytes ? new byte[entry.Length] : throw new InvalidDataException();
        using var stream = entry.Open();
        stream.ReadExactly(bytes);
        return Crc32.HashToUInt32(bytes) == entry.Crc32 ? bytes : throw new InvalidDataException();
    }
}
