using System.CommandLine;
using OilSlick.Archive;
using OilSlick.Pipeline;
using OilSlick.Server;

namespace OilSlick.Cli;

/// <summary>Which archive a command works on: one in a folder, or a server's.</summary>
internal sealed class ArchiveFlags(Command command, string defaultFolder = "oilslick-archive", bool takesServer = true)
{
    private const string ServerVariable = "OILSLICK_SERVER";

    private readonly Option<string?> folder = Flags.Text(command, "--archive", "DIR", $"The archive's folder. [default: {defaultFolder}]");

    private readonly Option<string?>? server = takesServer
        ? Flags.Text(
            command, "--server", "URL", $"A server's archive; its token is {ServerClient.TokenVariable}. [default: {ServerVariable}]")
        : null;

    public string Folder(ParseResult parsed) => parsed.GetValue(folder) ?? defaultFolder;

    public bool IsFolderGiven(ParseResult parsed) => parsed.GetValue(folder) is not null;

    /// <summary>Starts no silo, and works while another process writes.</summary>
    public ArchiveStore Open(ParseResult parsed) => ArchiveStore.Open(Folder(parsed));

    public ArchiveStore OpenOrCreate(ParseResult parsed) => ArchiveStore.OpenOrCreate(Folder(parsed));

    /// <summary>The server that was named, or null for the folder.</summary>
    public ServerClient? Server(ParseResult parsed) => (server is null ? null : parsed.GetValue(server), parsed.GetValue(folder)) switch
    {
        (not null, not null) => throw new UsageException("Give --archive or --server, not both."),
        ({ } url, null) => Connect("--server", url),
        (null, null) when server is not null && Variable(ServerVariable) is { } url => Connect(ServerVariable, url),
        _ => null,
    };

    /// <summary>The server that was named, else the `serve` that holds the folder. Null if the command must start a silo itself.</summary>
    public ServerClient? ServerForWriting(ParseResult parsed) =>
        Server(parsed) ?? (ServingNote.Find(Folder(parsed)) is { } note ? new(note.Url, note.Key, note) : null);

    /// <summary>For messages: the server's address, or the folder.</summary>
    public string Name(ParseResult parsed)
    {
        using var named = Server(parsed);
        return named?.Name ?? Folder(parsed);
    }

    /// <summary>Runs a command that only reads, and returns its exit status.</summary>
    public Task<int> ReadAsync(ParseResult parsed, Action<IArchive> read, CancellationToken cancellation)
    {
        using var named = Server(parsed);
        if (named is not null)
        {
            read(new RemoteArchive(named, cancellation));
        }
        else
        {
            using var store = Open(parsed);
            using var products = new ProductStore(store.Blobs, new());
            read(new LocalArchive(store, products));
        }

        return Task.FromResult(ExitStatus.Success);
    }

    // Neither the address nor the token is repeated in an error: either may hold a secret.
    private static ServerClient Connect(string name, string address)
    {
        var token = Variable(ServerClient.TokenVariable);
        return !Uri.TryCreate(address, UriKind.Absolute, out var url)
            || url is not { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" }
            ? throw new UsageException(
                $"{name}: give an address such as https://oilslick.example.org. A token goes in {ServerClient.TokenVariable}.")
            : token is not null && !ServerClient.CanBeToken(token)
            ? throw new UsageException($"{ServerClient.TokenVariable}: give the token alone. It has no spaces, and only ASCII characters.")
            : new(url, token);
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } text ? text : null;
}
