using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using OilSlick.Products;

namespace OilSlick.Server;

/// <summary>
/// A request's files, in a scratch folder that goes with them. Only plain files are written, and only under names that were
/// checked, so nothing can lead out of that folder.
/// </summary>
internal sealed class ReceivedFiles(string folder) : IDisposable
{
    public const string SettingsField = "settings";

    private const int MostFiles = 10_000;
    private const int MostNameBytes = 255;
    private const int MostDepth = 12;

    private readonly List<string> names = [];

    /// <summary>The file or folder that the others go with.</summary>
    public string MainPath { get; private set; } = "";

    public FileSet Set => new(folder, MainPath, [folder]);

    /// <summary>The form's one field that is no file.</summary>
    public JsonNode? Settings { get; private set; }

    /// <exception cref="FormatException">It could lead out of a folder, or no file can have it.</exception>
    public static string ParseName(string name) => name.Split('/') is { Length: <= MostDepth } parts && Array.TrueForAll(parts, IsPlain)
        ? name
        : throw new FormatException(
            $"give a file's own name, or FOLDER/NAME. Each part has at most {MostNameBytes} bytes, no backslash, and no dot at its start.");

    public async Task SaveFormAsync(string boundary, Stream body, CancellationToken cancellation)
    {
        var form = new MultipartReader(boundary, body, bufferSize: 1 << 16);
        while (await ReadingAsync(form.ReadNextSectionAsync(cancellation)) is { } section)
        {
            if (section.GetContentDispositionHeader()?.IsFileDisposition() == true)
            {
                await SaveAsync(Parameters.Parse("name", section.AsFileSection()!.FileName, ParseName), section.Body, cancellation);
            }
            else if (section.AsFormDataSection()?.Name == SettingsField)
            {
                Settings = await ReadingAsync(ReadSettingsAsync(section.Body, cancellation));
            }
            else
            {
                throw ProblemException.BadParameter("body", $"the form may hold files and {SettingsField}. Other options go in the query.");
            }
        }
    }

    /// <summary>The name must have passed <see cref="ParseName"/>.</summary>
    public async Task SaveAsync(string name, Stream content, CancellationToken cancellation)
    {
        var path = Path.Combine(folder, name);
        if (names.Count == MostFiles || Path.Exists(path) || names.Exists(other => name.StartsWith($"{other}/", StringComparison.Ordinal)))
        {
            throw ProblemException.BadParameter("body", $"{name} is one too many. Send at most {MostFiles:N0} files, each once.");
        }

        names.Add(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        await using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        var buffer = new byte[1 << 16];
        while (await ReadingAsync(content.ReadAtLeastAsync(buffer, buffer.Length, false, cancellation).AsTask()) is var count and > 0)
        {
            file.Write(buffer, 0, count);
        }
    }

    /// <summary>With no name, it is the first file. A form's only file may be given another name.</summary>
    public void ChooseMain(string? name)
    {
        var first = names.FirstOrDefault() ?? throw ProblemException.BadParameter("body", "the form holds no file.");
        MainPath = Path.Combine(folder, name ?? first);
        if (!Path.Exists(MainPath))
        {
            var canRename = names.Count == 1 && !$"{first}{name}".Contains('/');
            File.Move(
                Path.Combine(folder, first),
                canRename ? MainPath : throw ProblemException.BadParameter("name", $"the form holds no file or folder {name}."));
        }
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static bool IsPlain(string part) => part is not ([] or ['.', ..]) && Encoding.UTF8.GetByteCount(part) <= MostNameBytes
        && !part.Any(character => character == '\\' || char.IsControl(character)) && part.IndexOfAny(Path.GetInvalidFileNameChars()) < 0;

    // A failure in reading is the sender's, and one of the disk is the server's.
    private static async Task<T> ReadingAsync<T>(Task<T> reading)
    {
        try
        {
            return await reading;
        }
        catch (Exception failure) when (failure is InvalidDataException or JsonException or (IOException and not BadHttpRequestException))
        {
            throw ProblemException.BadParameter("body", $"it is not a form of files and JSON {SettingsField}. {failure.Message}");
        }
    }

    private static async Task<JsonNode?> ReadSettingsAsync(Stream content, CancellationToken cancellation)
    {
        var text = new byte[JsonBody.MostBytes];
        var length = await content.ReadAtLeastAsync(text, text.Length, throwOnEndOfStream: false, cancellation);
        return JsonNode.Parse(text.AsSpan(0, length));
    }
}
