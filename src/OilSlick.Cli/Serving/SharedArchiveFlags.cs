using System.CommandLine;
using OilSlick.Archive;

namespace OilSlick.Cli;

/// <summary>Where a cluster keeps its archive.</summary>
internal sealed class SharedArchiveFlags(Command command)
{
    private readonly Option<string?> database = Flags.Secret(
        command, "--database", "CONNECTION", "The cluster's PostgreSQL database.", text => PostgresAddress.Parse(text));

    private readonly Option<string?> store = Flags.Secret(
        command,
        "--store",
        "DIR|CONNECTION",
        "The cluster's blobs: a shared folder, an Azure Storage connection string, or a container's URL.",
        text => AzureBlobs.Named(text));

    public bool AreGiven(ParseResult parsed) => (parsed.GetValue(database), parsed.GetValue(store)) switch
    {
        (null, null) => false,
        (not null, not null) => true,
        _ => throw new UsageException("A cluster needs both --database and --store."),
    };

    public ArchiveStore Connect(ParseResult parsed) => ArchiveStore.Connect(parsed.GetValue(database)!, parsed.GetValue(store)!);
}
