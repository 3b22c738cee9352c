using OilSlick.Simulation;

namespace OilSlick.Cluster.Tests;

[CollectionDefinition(nameof(Ground))]
public sealed class GroundUsers : ICollectionFixture<Ground>;

/// <summary>What all clusters stand on, one test after another: PostgreSQL, Azurite, and scenes whose embedded result is known.</summary>
public sealed class Ground : IDisposable
{
    private readonly Lazy<Postgres> postgres = new(() => Started(Postgres.IsInstalled, "PostgreSQL", () => new Postgres()));
    private readonly Lazy<Azurite> azurite = new(() => Started(Azurite.IsInstalled, "Azurite", () => new Azurite()));
    private readonly Lazy<Reference> reference = new(() => new(scenes: 24));

    internal Postgres Postgres => postgres.Value;

    internal Azurite Azurite => azurite.Value;

    internal Reference Reference => reference.Value;

    public void Dispose()
    {
        (postgres.IsValueCreated ? Postgres : null)?.Dispose();
        (azurite.IsValueCreated ? Azurite : null)?.Dispose();
        (reference.IsValueCreated ? Reference : null)?.Dispose();
    }

    private static T Started<T>(bool isInstalled, string name, Func<T> make)
        where T : Service
    {
        Prerequisite.Require(isInstalled, $"{name} is not installed. `tests/run` installs it.");
        var service = make();
        service.Start();
        return service;
    }
}

/// <summary>Simulated scenes, and the embedded archive that they make.</summary>
internal sealed class Reference : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public Reference(int scenes)
    {
        var truth = ArchiveSimulator.Write(folder["scenes"], new() { Scenes = scenes, Seeps = 2, SizeKm = 24 }, null);
        Scenes = [.. truth.Scenes.Select(scene => scene.Path)];
        Executable.Succeed(["ingest", .. Scenes, "--archive", Archive]);
        Findings = Findings.Of(command => Executable.Succeed(command, "--archive", Archive, "--json"));
        Assert.Contains(Findings.Seeps, seep => seep.Contains("\"confidence\":\"high\""));
    }

    public IReadOnlyList<string> Scenes { get; }

    public string Archive => folder["archive"];

    public Findings Findings { get; }

    public void Dispose() => folder.Dispose();
}
