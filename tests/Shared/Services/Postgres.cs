using System.Diagnostics;

namespace OilSlick.Testing;

/// <summary>A PostgreSQL server of its own. Its locale sorts text unlike SQLite, as a user's may.</summary>
internal sealed class Postgres : Service
{
    public const string Password = "pg-secret-4711";

    private const string DebianFolder = "/usr/lib/postgresql";

    private static readonly string? Programs = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(':')
        .Concat((Directory.Exists(DebianFolder) ? Directory.GetDirectories(DebianFolder) : []).OrderDescending().Select(v => $"{v}/bin"))
        .FirstOrDefault(folder => ((string[])["initdb", "postgres", "createdb"]).All(name => File.Exists(Path.Combine(folder, name))));

    private int databases;

    public Postgres()
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Folder, (UnixFileMode)0b111_111_111);
        }

        File.WriteAllText(Path.Combine(Folder, "password"), Password);
        Run("initdb", "-D", "data", "-U", "oilslick", "--pwfile=password", "--auth-host=scram-sha-256", "--auth-local=trust", "--no-sync",
            "-E", "UTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=en");
    }

    public static bool IsInstalled => Programs is not null;

    protected override int StopSignal => Interrupt;

    /// <summary>Returns the connection string of a new, empty database.</summary>
    public string NewDatabase()
    {
        var name = $"archive{Interlocked.Increment(ref databases)}";
        Run("createdb", "-h", Folder, "-p", $"{Port}", "-U", "oilslick", name);
        return $"Host=127.0.0.1;Port={Port};Database={name};Username=oilslick;Password={Password}";
    }

    /// <summary>Stops it with no checkpoint, so that it must recover from its log.</summary>
    public void Crash() => End(Quit);

    public override void Dispose()
    {
        // A server that is killed leaves its shared memory behind.
        _ = IsRunning ? End(Quit) : 0;
        base.Dispose();
    }

    protected override ProcessStartInfo Command() => Program("postgres", "-D", "data", "-h", "127.0.0.1", "-p", $"{Port}", "-k", Folder);

    // The last line of its pid file says how it stands.
    protected override bool IsReady() => base.IsReady() && File.ReadAllText(Path.Combine(Folder, "data/postmaster.pid")).Contains("ready");

    // PostgreSQL refuses to run as root.
    private ProcessStartInfo Program(string name, params string[] arguments) => new(Path.Combine(Programs!, name), arguments)
    {
        UserName = Environment.IsPrivilegedProcess ? "nobody" : "",
        WorkingDirectory = Folder,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    };

    private void Run(string name, params string[] arguments)
    {
        using var process = Process.Start(Program(name, arguments))!;
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{name} failed: {errors}");
        }
    }
}
