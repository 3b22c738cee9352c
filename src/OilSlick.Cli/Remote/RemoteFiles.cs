using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using OilSlick.Domain;
using OilSlick.Pipeline;
using OilSlick.Products;
using OilSlick.Server;

namespace OilSlick.Cli;

/// <summary>Sends local files to a server.</summary>
internal static class RemoteFiles
{
    /// <summary>The detection flags as JSON for <see cref="PostedSettings"/>, once the server has the files that they name.</summary>
    public static async Task<JsonNode> SendSettingsAsync(ServerClient server, SceneRequest template, CancellationToken cancellation)
    {
        var settings = new SceneSettings { Read = template.Read, Detection = template.Detection, TileSize = template.TileSize };
        var uploads = new List<(FileSet Files, string Reference)>();
        settings = server.SharesFiles ? settings : settings.WithFiles((_, file) => ProductFiles.Guard(file, () =>
        {
            var files = FileSet.Of(file);
            uploads.Add((files, ProductStore.ReferenceOf(files, isSetting: true)));
            return uploads[^1].Reference;
        }));
        foreach (var (files, reference) in uploads)
        {
            if ((bool?)(await server.GetAsync($"/uploads?source={Uri.EscapeDataString(reference)}", cancellation))["is_stored"] != true)
            {
                await SendAsync<JsonNode>(server, "/uploads", files, null, null, cancellation);
            }
        }

        return JsonSerializer.SerializeToNode(settings, ArchiveJson.Options)!;
    }

    /// <summary>Posts files as a form, to a route where doing so twice is harmless.</summary>
    /// <param name="server">Where to.</param>
    /// <param name="route">With no query.</param>
    /// <param name="files">What to send.</param>
    /// <param name="settings">Goes with them.</param>
    /// <param name="report">Told the share that has been sent.</param>
    /// <param name="cancellation">Ends it. The server keeps nothing of an unfinished upload.</param>
    /// <param name="beside">Further files, which the form has in a folder of this name.</param>
    /// <exception cref="InputException">They cannot be read, or the server refuses these files in particular.</exception>
    public static async Task<T> SendAsync<T>(
        ServerClient server,
        string route,
        FileSet files,
        JsonNode? settings,
        Action<double>? report,
        CancellationToken cancellation,
        (string Folder, FileSet Files)? beside = null)
    {
        try
        {
            var path = $"{route}?name={Uri.EscapeDataString(files.NameOf(files.Main))}";
            return await server.SendAsync(
                HttpMethod.Post, path, () => Form(files, beside, settings, report), isRepeatable: true, ServerClient.ReadRecordAsync<T>,
                cancellation);
        }
        catch (ServerException refusal) when (refusal.Status is HttpStatusCode.RequestEntityTooLarge or HttpStatusCode.BadRequest)
        {
            var wayOut = refusal.Status == HttpStatusCode.BadRequest ? "" : " Raise its --upload-limit, or that of its proxy.";
            throw new InputException(files.Main, $"The server refuses it. {refusal.Detail}{wayOut}", refusal);
        }
    }

    private static MultipartFormDataContent Form(
        FileSet files, (string Folder, FileSet Files)? beside, JsonNode? settings, Action<double>? report)
    {
        var form = new MultipartFormDataContent();
        if (settings is not null)
        {
            form.Add(new StringContent(settings.ToJsonString()), ReceivedFiles.SettingsField);
        }

        var lengths = Parts(files, "");
        lengths.AddRange(beside is var (folder, others) ? Parts(others, $"{folder}/") : []);
        var (total, sent) = (lengths.Sum(file => file.Bytes), 0.0);
        foreach (var (path, name, bytes) in lengths)
        {
            form.Add(new FileContent(path, bytes, count => report?.Invoke((sent += count) / total))
            {
                Headers = { ContentDisposition = new("form-data") { Name = "file", FileNameStar = name } },
            });
        }

        return form;
    }

    private static List<(string Path, string Name, long Bytes)> Parts(FileSet files, string prefix) =>
        ProductFiles.Guard(files.Main, () => files.Files.Select(path => (path, prefix + files.NameOf(path), LengthOf(path))).ToList());

    private static long LengthOf(string path) => FolderFiles.LengthOf(path) ?? throw new InputException(path, "There is no such file.");

    /// <summary>It is open only while it is sent, and a failure to read it is not taken for one of the connection.</summary>
    private sealed class FileContent(string path, long bytes, Action<int> sent) : HttpContent
    {
        protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) =>
            SerializeToStreamAsync(stream, context, CancellationToken.None);

        protected override async Task SerializeToStreamAsync(Stream stream, TransportContext? context, CancellationToken cancellationToken)
        {
            using var file = ProductFiles.Guard(path, () => File.OpenHandle(path, share: FileShare.ReadWrite));
            var buffer = new byte[Math.Min(bytes, 1 << 20)];
            for (var offset = 0L; offset < bytes;)
            {
                var count = ProductFiles.Guard(path, () => RandomAccess.Read(file, buffer, offset));
                offset += count > 0 && offset + count <= bytes
                    ? count
                    : throw new InputException(path, "It changed while it was being sent. Let it be finished, and try again.");
                await stream.WriteAsync(buffer.AsMemory(0, count), cancellationToken);
                sent(count);
            }
        }

        protected override bool TryComputeLength(out long length) => (length = bytes) >= 0;
    }
}
