using System.IO.Hashing;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using OilSlick.Domain;

namespace OilSlick.Detection.Training;

/// <summary>The bytes of the model that a user asked for: a file, or one that ships with the method.</summary>
/// <param name="Name">What to call it in a message.</param>
/// <param name="Bytes">The whole file.</param>
internal sealed record ModelSource(string Name, byte[] Bytes)
{
    public string Fingerprint => Convert.ToHexStringLower(XxHash3.Hash(Bytes));

    /// <summary>Where there is no such file, its name may be that of a shipped variant, embedded as METHOD.VARIANT.</summary>
    public static ModelSource For(DetectionOptions options, string method)
    {
        var path = options.ModelFile;
        var resource = path is null ? method : $"{method}.{Path.GetFileName(path)}";
        using var stream = File.Exists(path) ? null : typeof(ModelSource).Assembly.GetManifestResourceStream(resource);
        if (stream is null)
        {
            var variants = typeof(ModelSource).Assembly.GetManifestResourceNames()
                .Where(name => name.StartsWith($"{method}.", StringComparison.Ordinal))
                .Select(name => name[(method.Length + 1)..]).Order(StringComparer.Ordinal);
            return File.Exists(path) || !variants.Any()
                ? new(path!, ModelFile.ReadBytes(path!))
                : throw new InputException(path!, $"there is no such model file. The shipped variants are {string.Join(", ", variants)}.");
        }

        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new("the shipped model", bytes);
    }

    /// <summary>A model file that holds a method's parameters, and a record of their training for people to read.</summary>
    public static ModelSource Pack<T>(string method, T parameters, JsonTypeInfo<T> format, JsonObject record)
    {
        var settings = new JsonObject
        {
            ["training"] = record.DeepClone(),
            ["parameters"] = JsonSerializer.SerializeToNode(parameters, format),
        };
        return new("the trained model", new ModelFile(method, settings, new Dictionary<string, byte[]>()).ToBytes());
    }

    /// <exception cref="InputException">It is damaged, or was made for another method or version.</exception>
    public T Unpack<T>(string method, JsonTypeInfo<T> format, Func<T, bool> isSound)
    {
        var file = ModelFile.Parse(Name, Bytes, method);
        try
        {
            return file.Settings["parameters"].Deserialize(format) is { } parameters && isSound(parameters)
                ? parameters
                : throw new InvalidDataException();
        }
        catch (Exception error) when (ModelFile.IsDamage(error))
        {
            throw ModelFile.Damaged(Name, error);
        }
    }
}
