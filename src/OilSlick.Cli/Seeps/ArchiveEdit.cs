using System.CommandLine;
using System.Text.Json.Nodes;
using OilSlick.Grains;
using OilSlick.Server;

namespace OilSlick.Cli;

/// <summary>A command that changes an archive's evidence, and returns once the seeps follow from it.</summary>
/// <param name="flags">Which archive.</param>
/// <param name="parsed">The command line.</param>
/// <param name="mayCreate">Whether a folder with no archive gets one.</param>
internal sealed class ArchiveEdit(ArchiveFlags flags, ParseResult parsed, bool mayCreate = false)
{
    /// <summary>Prints what was done, as sentences or as a JSON array of objects.</summary>
    public static void Report<T>(bool asJson, List<T> results, Func<T, string> sentence, Func<T, JsonObject> json)
    {
        if (asJson)
        {
            Terminal.PrintJson(writer => new JsonArray([.. results.Select(json)]).WriteTo(writer));
        }
        else
        {
            results.ForEach(result => Terminal.Print(sentence(result)));
        }
    }

    /// <summary>Shows each edit's notes and errors as they come, then reports all results. Returns the exit status.</summary>
    public async Task<int> RunAsync<T>(
        Func<IArchive, IEnumerable<Edit<T>>> edits, Action<IArchive, List<T>> report, CancellationToken cancellation)
    {
        using var server = flags.ServerForWriting(parsed);
        if (server is not null)
        {
            var remote = new RemoteArchive(server, cancellation);
            return await ApplyAsync(remote, remote.CatchUpAsync);
        }

        using var store = mayCreate ? flags.OpenOrCreate(parsed) : flags.Open(parsed);
        await using var silo = new EmbeddedSilo(store, parsed.GetValue(CommandLine.Verbose));
        await silo.StartAsync();
        return await ApplyAsync(
            new LocalArchive(store, silo.Workshop.Products), () => silo.Grains.DeliverToRegionsAsync(store, cancellation));

        async Task<int> ApplyAsync(IArchive archive, Func<Task> catchUp)
        {
            var (results, failures) = (new List<T>(), 0);
            foreach (var edit in edits(archive))
            {
                edit.Notes.ForEach(note => Terminal.Note($"note: {note}"));
                edit.Errors.ForEach(Terminal.Error);
                results.AddRange(edit.Results);
                failures += edit.Errors.Count;
                cancellation.ThrowIfCancellationRequested();
            }

            Terminal.ShowStatus("Updating seeps");
            try
            {
                await catchUp();
            }
            finally
            {
                Terminal.ShowStatus("");
            }

            report(archive, results);
            return failures == 0 ? ExitStatus.Success : ExitStatus.InputFailed;
        }
    }
}
