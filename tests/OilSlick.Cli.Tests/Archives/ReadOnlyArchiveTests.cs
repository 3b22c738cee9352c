using System.Diagnostics;
using System.Runtime.Versioning;

namespace OilSlick.Cli.Tests;

[SupportedOSPlatform("linux")]
public sealed class ReadOnlyArchiveTests
{
    [Fact]
    public void An_archive_on_a_read_only_mount_can_be_listed_and_says_why_it_cannot_be_changed()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && Mounted(Path.GetTempPath(), "true").ExitStatus == 0, "This user may not mount.");
        using var folder = new TemporaryFolder();
        var archive = folder["an archive?"];
        File.WriteAllLines(folder["picks.csv"], ["lon,lat,date", .. Enumerable.Range(13, 8).Select(day => $"41.5,42.5,2020-01-{day}")]);
        Executable.Succeed("import", "origins", folder["picks.csv"], "--archive", archive);

        var listing = Mounted(archive, Executable.Program, "seeps", "--json", "--archive", archive);
        var change = Mounted(archive, Executable.Program, "import", "origins", folder["picks.csv"], "--archive", archive);

        Assert.True(listing.ExitStatus == 0, listing.Error);
        Assert.Equal(8, Assert.Single(listing.Features).Property<int>("detections"));
        Assert.Equal(1, change.ExitStatus);
        Assert.Contains("you may not write to this archive", change.Error);
    }

    /// <summary>Runs a command in a mount namespace of its own, in which the folder is read-only.</summary>
    private static Printout Mounted(string folder, params string[] command)
    {
        const string Script = """mount --bind "$0" "$0" && mount -o remount,bind,ro "$0" && exec "$@" """;
        var start = new ProcessStartInfo("unshare", ["--map-root-user", "--mount", "sh", "-c", Script, folder, .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.WaitForExit();
        return new(process.ExitCode, output.Result, error.Result);
    }
}
