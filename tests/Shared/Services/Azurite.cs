using System.Diagnostics;
using System.Security.Cryptography;

namespace OilSlick.Testing;

/// <summary>Microsoft's emulator of Azure Blob Storage, which `tests/run` installs.</summary>
internal sealed class Azurite : Service
{
    private const string Account = "oilslick";

    private static readonly string Script = Path.Combine(Checkout.Root, "tests/azurite/node_modules/azurite/dist/src/blob/main.js");

    private int containers;

    public static bool IsInstalled => File.Exists(Script);

    public string Key { get; } = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    public string ConnectionString =>
        $"DefaultEndpointsProtocol=http;AccountName={Account};AccountKey={Key};BlobEndpoint=http://127.0.0.1:{Port}/{Account};";

    /// <summary>A value for `--store` that names a container which is not yet in use.</summary>
    public string NewStore() => $"{ConnectionString}ContainerName=store{Interlocked.Increment(ref containers)}";

    protected override ProcessStartInfo Command() => new(
        "node",
        [Script, "--blobHost", "127.0.0.1", "--blobPort", $"{Port}", "--location", Folder,
            "--silent", "--disableTelemetry", "--skipApiVersionCheck"])
    {
        Environment = { ["AZURITE_ACCOUNTS"] = $"{Account}:{Key}" },
    };
}
