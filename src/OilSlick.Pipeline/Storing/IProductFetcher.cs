using OilSlick.Domain;

namespace OilSlick.Pipeline;

internal interface IProductFetcher
{
    /// <summary>Downloads a product into an empty folder, and returns its path there.</summary>
    /// <exception cref="InputException">Trying again would not help.</exception>
    /// <exception cref="TryLaterException">It may.</exception>
    Task<string> FetchAsync(RemoteProduct product, string folder, CancellationToken cancellation);
}
