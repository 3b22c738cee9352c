using System.Net.Http.Headers;
using System.Runtime.CompilerServices;
using System.Xml;
using Azure;
using Azure.Core.Pipeline;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using OilSlick.Domain;

namespace OilSlick.Feeds;

/// <summary>An Azure blob container, or a folder in one. A blob appears only when it is whole.</summary>
/// <param name="url">With its signature, if it has one.</param>
/// <param name="band">The polarisation that was asked for.</param>
/// <param name="http">The way out.</param>
/// <param name="keyring">The credentials.</param>
internal sealed class ContainerListing(Uri url, string? band, GuardedHttp http, Keyring keyring) : IListing
{
    private const string Denied =
        "Give its URL with a signature that may read and list, or set AZURE_STORAGE_CONNECTION_STRING to its account's.";

    private const string NoContainer =
        "Give the URL of an Azure blob container or of a folder in one; or, to search a STAC catalogue, give a bbox.";

    public string Shown => RemoteAddress.Shown(url).TrimEnd('/');

    public async IAsyncEnumerable<ListedFile> ListAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        var place = new BlobUriBuilder(keyring.WithAccountSignature(url));
        var prefix = string.IsNullOrEmpty(place.BlobName) ? "" : $"{place.BlobName.TrimEnd('/')}/";
        place.BlobName = null;
        var container = new BlobContainerClient(place.ToUri(), new BlobClientOptions
        {
            Transport = new HttpClientTransport(http.Client),
            Retry = { MaxRetries = 0, NetworkTimeout = http.Limits.Silence },
            Diagnostics = { IsLoggingEnabled = false, IsDistributedTracingEnabled = false },
        });
        string? marker = null;
        do
        {
            var page = await http.PersistAsync(() => PageAsync(container, prefix, marker, cancellation), cancellation);

            // An empty blob stands for a folder, or for an upload that has yet to begin.
            foreach (var blob in page.Values.Where(blob => blob.Properties.ContentLength > 0 && !blob.Name.EndsWith('/')))
            {
                yield return new(blob.Name[prefix.Length..], $"{blob.Properties.ETag}", blob.Properties.LastModified ?? default);
            }

            marker = page.ContinuationToken;
        }
        while (!string.IsNullOrEmpty(marker));
    }

    public string? Lack(ListedProduct product) => product.MissingFiles(band);

    public (string Source, RemoteProduct? Origin) Locate(ListedProduct product)
    {
        var address = UrlOf(product.Path).TrimEnd('/');
        var folder = product.IsFolder ? $"{RemoteAddress.NameOf(new(address))}/" : "";
        var paths = NeededFiles.Among(product.PathsWithin, band) ?? product.PathsWithin;
        return (address, new(address, [.. paths.Select(path => new RemoteFile(UrlOf(product.Within + path), folder + path))]));
    }

    private string UrlOf(string path) => $"{Shown}/{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}";

    // The library's own messages quote the request and the reply.
    private async Task<Page<BlobItem>> PageAsync(
        BlobContainerClient container, string prefix, string? marker, CancellationToken cancellation)
    {
        try
        {
            return await container.GetBlobsAsync(BlobTraits.None, BlobStates.None, prefix, cancellation)
                .AsPages(marker).FirstAsync(cancellation);
        }
        catch (RequestFailedException failure) when (failure.Status > 0)
        {
            string? header = null;
            failure.GetRawResponse()?.Headers.TryGetValue("Retry-After", out header);
            var retryAfter = RetryConditionHeaderValue.TryParse(header, out var wait) ? GuardedHttp.RetryAfter(wait, null) : null;

            // Azure hides a private container from a stranger.
            var advice = failure.Status is 401 or 403 or 409 ? Denied : $"{NoContainer} If it is private: {Denied}";
            throw GuardedHttp.Failure(url, failure.Status, retryAfter, advice);
        }
        catch (Exception failure) when (
            failure is RequestFailedException or IOException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            throw new TryLaterException($"{Shown}: it cannot be reached ({failure.GetBaseException().Message}).");
        }
        catch (Exception failure) when (failure is XmlException or NullReferenceException or ArgumentException)
        {
            throw new InputException(Shown, $"its reply is not a list of blobs. {NoContainer}");
        }
    }
}
