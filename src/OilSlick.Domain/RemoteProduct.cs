namespace OilSlick.Domain;

/// <param name="Url">Where it is fetched from.</param>
/// <param name="Path">Where it goes, within the product's folder.</param>
internal sealed record RemoteFile(string Url, string Path);

/// <summary>A product that must be fetched before it can be read. Stored as JSON.</summary>
/// <param name="Address">What users see as the scene's source, so it holds no signature or secret.</param>
/// <param name="Files">Those that the readers need.</param>
/// <param name="Feed">The feed that found it, whose credentials fetch it.</param>
internal sealed record RemoteProduct(string Address, IReadOnlyList<RemoteFile> Files, string? Feed = null);
