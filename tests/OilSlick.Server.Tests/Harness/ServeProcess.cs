using System.Diagnostics;

namespace OilSlick.Server.Tests;

/// <summary>The real <c>oilslick serve</c>, which is killed at the end.</summary>
internal sealed class ServeProcess(Process process, string url, Task<string> log) : IDisposable
{
    /// <summary>With no slash at its end.</summary>
    public string Url => url;

    public static async Task<ServeProcess> StartAsync(string archive, string urls = "http://127.0.0.1:0", params string[] flags)
    {
        var process = Executable.Start(["serve", "--archive", archive, "--urls", urls, .. flags]);
        var log = process.StandardError.ReadToEndAsync(Stop);
        var line = await process.StandardOutput.ReadLineAsync(Stop) ?? throw new InvalidOperationException(await log);
        return new(process, line["Map: ".Length..^"/map".Length], log);
    }

    /// <summary>Returns all that it logged.</summary>
    public async Task<string> KillAsync()
    {
        process.Kill();
        await process.WaitForExitAsync(Stop);
        return await log;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
