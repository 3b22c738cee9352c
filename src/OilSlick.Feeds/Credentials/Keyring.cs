using System.Collections.Concurrent;
using Azure.Storage.Blobs;
using Azure.Storage.Sas;
using OilSlick.Domain;

namespace OilSlick.Feeds;

/// <summary>Finds the credential for a file when it is fetched, so that none is stored with a scene or goes stale in the queue.</summary>
internal sealed class Keyring
{
    private const string AzureVariable = "AZURE_STORAGE_CONNECTION_STRING";

    private static readonly TimeSpan SignatureLife = TimeSpan.FromHours(6);

    private readonly GuardedHttp http;
    private readonly Func<string, string?> environment;
    private readonly TimeProvider clock;
    private readonly CopernicusAccount copernicus;
    private readonly ConcurrentDictionary<Uri, PlanetarySignature> planetary = new();

    public Keyring(GuardedHttp http, Func<string, string?> environment, TimeProvider clock)
    {
        // Compose files and charts set what was not given to nothing.
        (this.http, this.environment, this.clock) = (http, name => environment(name) is { Length: > 0 } value ? value : null, clock);
        copernicus = new(http, this.environment, clock);
    }

    /// <param name="product">Its address tells which catalogue it is from.</param>
    /// <param name="file">One of its files.</param>
    /// <param name="feedUrl">The URL of its feed, with the signature that it has now.</param>
    public Ask AskFor(RemoteProduct product, RemoteFile file, Uri? feedUrl)
    {
        var url = new Uri(file.Url);
        if (url.Scheme == "s3")
        {
            return AwsSignature.AskFor(url, environment, clock);
        }

        if (CopernicusAccount.Serves(url))
        {
            return new(url) { Credential = copernicus };
        }

        if (RemoteAddress.IsWithin(new(product.Address), Catalogue.PlanetaryComputer.Root)
            && PlanetarySignature.ContainerOf(url) is { } container)
        {
            var signature = planetary.GetOrAdd(container, _ => new(container, http, environment("PC_SDK_SUBSCRIPTION_KEY"), clock));
            return new(url) { Credential = signature };
        }

        var isFeeds = url.Query.Length == 0 && feedUrl is { Query.Length: > 0 } && RemoteAddress.IsWithin(url, feedUrl);
        return new(isFeeds ? RemoteAddress.WithQuery(url, feedUrl!.Query) : WithAccountSignature(url));
    }

    /// <summary>Signs an unsigned URL for reading, if it is in the storage account that the environment names.</summary>
    public Uri WithAccountSignature(Uri url)
    {
        if (url.Query.Length > 0 || Account() is not { } account || !RemoteAddress.IsWithin(url, account.Uri))
        {
            return url;
        }

        var signed = !account.CanGenerateAccountSasUri ? account.Uri : account.GenerateAccountSasUri(
            AccountSasPermissions.Read | AccountSasPermissions.List,
            clock.GetUtcNow() + SignatureLife,
            AccountSasResourceTypes.Container | AccountSasResourceTypes.Object);
        return signed.Query.Length == 0 ? url : RemoteAddress.WithQuery(url, signed.Query);
    }

    private BlobServiceClient? Account()
    {
        try
        {
            return environment(AzureVariable) is { } connection ? new(connection) : null;
        }
        catch (Exception failure) when (failure is FormatException or ArgumentException)
        {
            throw new InputException(AzureVariable, "it is not a connection string of Azure Storage. Correct it, or unset it.");
        }
    }
}
