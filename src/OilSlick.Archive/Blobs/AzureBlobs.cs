using Azure;
using Azure.Identity;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Blobs in a container of Azure Blob Storage. No failure that leaves here holds a key or a signature.</summary>
internal sealed class AzureBlobs : BlobStore
{
    public const string DefaultContainer = "oilslick";

    private const string ContainerKey = "ContainerName=";
    private const int Missing = 404;

    private readonly BlobContainerClient container;

    private AzureBlobs(BlobContainerClient container) => this.container = container;

    /// <summary>What messages call it.</summary>
    public string Address => container.Uri.GetLeftPart(UriPartial.Path);

    /// <summary>Null for text that is neither a container's URL nor a connection string.</summary>
    /// <exception cref="FormatException">It is one of those, mistyped.</exception>
    public static AzureBlobs? Named(string text)
    {
        var options = new BlobClientOptions
        {
            Retry = { MaxRetries = 3, Delay = TimeSpan.FromMilliseconds(300), NetworkTimeout = TimeSpan.FromSeconds(60) },
            Diagnostics = { IsLoggingEnabled = false, IsDistributedTracingEnabled = false },
        };
        try
        {
            if (Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https")
            {
                return new BlobUriBuilder(url) is not { BlobContainerName.Length: > 0, BlobName: "" } ? throw new FormatException()
                    : new(url.Query is "" ? new BlobContainerClient(url, new DefaultAzureCredential(), options) : new(url, options));
            }

            var parts = text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .ToLookup(part => part.StartsWith(ContainerKey, StringComparison.OrdinalIgnoreCase));
            return text.Contains('=') && !Directory.Exists(text)
                ? new(new(string.Join(';', parts[false]), parts[true].LastOrDefault()?[ContainerKey.Length..] ?? DefaultContainer, options))
                : null;
        }
        catch (Exception failure) when (failure is FormatException or ArgumentException)
        {
            throw new FormatException(
                "give a folder, a storage account's connection string, or https://ACCOUNT.blob.core.windows.net/CONTAINER.");
        }
    }

    /// <summary>Makes the container if there is none. A caller with rights to only that container can still use it.</summary>
    public void Prepare()
    {
        try
        {
            Call("", () => container.GetBlobs(BlobTraits.None, BlobStates.None, "-", default).Any());
        }
        catch (FileNotFoundException)
        {
            Call("", () => container.CreateIfNotExists());
        }
    }

    public override void Write(string name, Action<Stream> write)
    {
        using var content = new MemoryStream();
        write(content);
        // Unlike the stream, its buffer outlives a writer that closes it.
        content.TryGetBuffer(out var bytes);
        Call(name, () => container.GetBlobClient(name).Upload(new BinaryData(bytes.AsMemory()), overwrite: true));
        ArchiveMeters.BytesWritten.Add(bytes.Count);
    }

    public override void Upload(string name, string path)
    {
        using var content = File.OpenRead(path);
        var inBlocks = new BlobUploadOptions { TransferOptions = new() { InitialTransferSize = 16 << 20, MaximumTransferSize = 16 << 20 } };
        Call(name, () => container.GetBlobClient(name).Upload(content, inBlocks));
        ArchiveMeters.BytesWritten.Add(content.Length);
    }

    public override Stream OpenRead(string name)
    {
        var length = Call(name, () => container.GetBlobClient(name).GetProperties()).Value.ContentLength;
        return OpenRead(name, length);
    }

    /// <summary>Spares a request where the length is known.</summary>
    public Stream OpenRead(string name, long length) => new RangeStream(length, (offset, bytes) => Download(name, offset, bytes));

    public override Stream OpenRead(string name, long offset, int length) =>
        new RangeStream(offset + length, (at, bytes) => Download(name, at, bytes), leastRead: length) { Position = offset };

    public override byte[] Read(string name)
    {
        var bytes = Call(name, () => container.GetBlobClient(name).DownloadContent()).Value.Content.ToArray();
        ArchiveMeters.BytesRead.Add(bytes.Length);
        return bytes;
    }

    public override IEnumerable<(string Name, long Length)> List(string folder) => Call(folder, () => container
        .GetBlobs(BlobTraits.None, BlobStates.None, $"{folder}/", default)
        .Select(blob => (blob.Name, blob.Properties.ContentLength ?? 0))
        .ToList());

    public override IReadOnlyList<string> Folders(string folder) => Call(folder, () => container
        .GetBlobsByHierarchy(BlobTraits.None, BlobStates.None, "/", $"{folder}/", default)
        .Where(item => item.IsPrefix)
        .Select(item => item.Prefix[(folder.Length + 1)..^1])
        .ToList());

    public override void DeleteAll(string folder)
    {
        foreach (var (name, _) in List(folder))
        {
            Call(name, () => container.DeleteBlobIfExists(name));
        }
    }

    private void Download(string name, long offset, ArraySegment<byte> bytes) => Call(name, () =>
    {
        using var download = container.GetBlobClient(name).DownloadStreaming(new() { Range = new(offset, bytes.Count) }).Value;
        download.Content.ReadExactly(bytes);
        ArchiveMeters.BytesRead.Add(bytes.Count);
        return true;
    });

    private T Call<T>(string name, Func<T> request)
    {
        try
        {
            ArchiveMeters.StoreRequests.Add(1);
            return request();
        }
        catch (RequestFailedException failure) when (failure.Status == Missing)
        {
            throw new FileNotFoundException($"{Address}/{name} is missing.", name);
        }
        catch (Exception failure) when (failure is RequestFailedException or AggregateException or IOException or HttpRequestException
            or OperationCanceledException or AuthenticationFailedException)
        {
            var cause = failure.GetBaseException() switch
            {
                RequestFailedException { Status: > 0 } refusal => $"{refusal.Status} {refusal.ErrorCode}",
                AggregateException { InnerExceptions: [.., var last] } => last.GetBaseException().Message,
                var other => other.Message,
            };
            throw LatestOutage = new($"{Address}: the store cannot be used ({cause.Split('\n')[0].Trim()}).");
        }
    }
}
