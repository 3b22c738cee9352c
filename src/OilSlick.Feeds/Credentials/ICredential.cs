namespace OilSlick.Feeds;

/// <summary>Proves who is asking. It sees each request, redirects included, and adds itself only to those for its own service.</summary>
internal interface ICredential
{
    /// <summary>What to do when the service refuses.</summary>
    string Advice { get; }

    Task ApplyAsync(HttpRequestMessage request, CancellationToken cancellation);

    /// <summary>Forgets a token that was refused. False if there is no other to be had.</summary>
    bool Renew() => false;
}
