using System.Net;
using OilSlick.Archive;
using OilSlick.Pipeline;

namespace OilSlick.Cluster.Tests;

/// <summary>Real silos on a new database and store. Like a supervisor, it starts again whichever has exited.</summary>
internal sealed class TestCluster : IDisposable
{
    public const string Token = "write-secret-0123456789";

    private readonly Ground ground;
    private readonly Lazy<ArchiveStore> archive;
    private readonly Lock supervising = new();
    private bool isSupervised = true;

    public TestCluster(
        Ground ground, int silos, Dictionary<string, string>? settings = null, string? store = null, string? database = null)
    {
        (this.ground, Database, Store) = (ground, database ?? ground.Postgres.NewDatabase(), store ?? ground.Azurite.NewStore());
        archive = new(() => ArchiveStore.Connect(Database, Store));
        Dictionary<string, string> variables = new(settings ?? [])
        {
            ["OILSLICK_DATABASE"] = Database,
            ["OILSLICK_STORE"] = Store,
            ["OILSLICK_TOKEN"] = Token,
            ["OILSLICK_PROBE_SECONDS"] = "2",
        };
        Silos = [.. Enumerable.Range(0, silos).Select(
            _ => new SiloProcess([Executable.Program, "serve", "--silo-port", $"{Service.FreePort()}"], variables))];
    }

    public string Database { get; }

    public string Store { get; }

    public List<SiloProcess> Silos { get; }

    /// <summary>For looking at the tables and blobs from outside.</summary>
    public ArchiveStore Archive => archive.Value;

    public string Logs => string.Join("\n\n", Silos.Select((silo, index) => $"Silo {index}:\n{silo.Output}"));

    /// <summary>All at once, so that they race to make the schema.</summary>
    public void Start()
    {
        Silos.ForEach(silo => silo.Launch());
        Silos.ForEach(silo => silo.WaitUntilReady());
    }

    public Printout Run(params string[] arguments) =>
        Executable.Run(new Dictionary<string, string> { ["OILSLICK_TOKEN"] = Token }, [.. arguments, "--server", Silos[0].Url]);

    public Printout Succeed(params string[] arguments)
    {
        var printout = Run(arguments);
        Assert.True(printout.ExitStatus == 0, $"{printout.Error}\n{Logs}");
        return printout;
    }

    public Findings Findings() => Tests.Findings.Of(command => Succeed(command, "--json"));

    /// <summary>Returns once a silo has accepted it.</summary>
    public Task PostAsync(string scene) => SuperviseUntilAsync(async () =>
    {
        using var content = new StreamContent(File.OpenRead(scene));
        using var reply = await Silos[Random.Shared.Next(Silos.Count)].Http.PostAsync($"/scenes?name={Path.GetFileName(scene)}", content);
        Assert.True(
            reply.StatusCode is HttpStatusCode.Accepted or HttpStatusCode.ServiceUnavailable, await reply.Content.ReadAsStringAsync());
        return reply.IsSuccessStatusCode;
    });

    /// <summary>Until every silo is ready, nothing is pending, every region has heard, and nothing is left staged.</summary>
    public Task SettleAsync() => SuperviseUntilAsync(async () =>
        Archive.Scenes.AllPending().Count == 0 && Archive.Regions.Pending().Count == 0 && Archive.Blobs.Folders(StagedRun.Folder).Count == 0
        && (await Task.WhenAll(Silos.Select(silo => silo.Http.GetAsync("/readyz")))).All(reply => reply.IsSuccessStatusCode));

    public async Task SuperviseUntilAsync(Func<Task<bool>> condition)
    {
        try
        {
            await UntilAsync(async () =>
            {
                lock (supervising)
                {
                    Silos.FindAll(silo => isSupervised && !silo.IsRunning).ForEach(silo => silo.Launch());
                }

                try
                {
                    return await condition();
                }
                catch (Exception failure) when (failure is HttpRequestException || Domain.TryLaterException.Covers(failure))
                {
                    return false;
                }
            });
        }
        catch (OperationCanceledException)
        {
            var scenes = Archive.Scenes.AllPending().Select(run => $"{run.SceneId} in try {run.AttemptId}, {run.BrokenTries} broken");
            Assert.Fail(
                $"The cluster is stuck. Scenes: [{string.Join("; ", scenes)}]. Regions: {Archive.Regions.Pending().Count}. " +
                $"Staged: [{string.Join("; ", Archive.Blobs.Folders(StagedRun.Folder))}].\n{Logs}");
        }
    }

    /// <summary>Leaves whatever it stops down until a condition holds.</summary>
    public async Task StrikeAsync(Action strike, Func<bool>? until = null)
    {
        lock (supervising)
        {
            isSupervised = false;
            strike();
        }

        await SuperviseUntilAsync(() => Task.FromResult(until?.Invoke() ?? true));
        isSupervised = true;
    }

    public void AssertLogsHoldNoSecret() =>
        Assert.All([Token, Postgres.Password, ground.Azurite.Key], secret => Assert.DoesNotContain(secret, Logs));

    public void Dispose()
    {
        Silos.ForEach(silo => silo.Dispose());
        (archive.IsValueCreated ? Archive : null)?.Dispose();
    }
}
