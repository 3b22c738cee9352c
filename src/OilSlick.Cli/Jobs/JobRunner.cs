using System.CommandLine;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Grains;
using OilSlick.Server;

namespace OilSlick.Cli;

/// <summary>Sets a job going and follows it to its end: on a server, or else on a silo of this command's own.</summary>
internal sealed class JobRunner(Command command)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private readonly ArchiveFlags archiveFlags = new(command);
    private readonly Option<bool> detach =
        Flags.Switch(command, "--detach", "Return at once. A server does the work, now or when it starts.");
    private readonly Option<bool> json = Flags.Json(command);

    /// <param name="parsed">The command line.</param>
    /// <param name="start">Gets the jobs, and their server if they have one.</param>
    /// <param name="detection">What must load, since otherwise every scene would fail alike.</param>
    /// <param name="cancellation">Ends the waiting, and not the job.</param>
    public async Task<int> RunAsync(
        ParseResult parsed, Func<IJobs, ServerClient?, Task<JobReport>> start, DetectionOptions? detection, CancellationToken cancellation)
    {
        using var server = archiveFlags.ServerForWriting(parsed);
        if (server is not null)
        {
            server.Patience = TimeSpan.FromMinutes(10);
            var remote = new RemoteJobs(server, cancellation);
            return await FollowAsync(
                remote, await start(remote, server), () => Task.CompletedTask, new RemoteArchive(server, cancellation).CatchUpAsync);
        }

        using var archive = archiveFlags.Open(parsed);
        await using var silo = new EmbeddedSilo(archive, parsed.GetValue(CommandLine.Verbose));
        await Task.WhenAll(Task.Run(() => detection is null ? null : silo.Workshop.MethodFor(detection), cancellation), silo.StartAsync());
        var (local, dispatcher) = (new LocalJobs(archive), silo.Grains.GetGrain<IDispatcherGrain>(0));
        return await FollowAsync(
            local, await start(local, null), dispatcher.Round, () => silo.Grains.DeliverToRegionsAsync(archive, cancellation));

        async Task<int> FollowAsync(IJobs jobs, JobReport job, Func<Task> nudge, Func<Task> catchUp)
        {
            if (!parsed.GetValue(detach))
            {
                job = await WaitAsync(jobs, job, nudge, cancellation);
                await catchUp();
            }

            JobOutput.Print(job, parsed.GetValue(json));
            return job.Failed == 0 && job.Status != JobStatus.Cancelled ? ExitStatus.Success : ExitStatus.InputFailed;
        }
    }

    private static async Task<JobReport> WaitAsync(IJobs jobs, JobReport job, Func<Task> nudge, CancellationToken cancellation)
    {
        try
        {
            for (; job.Status == JobStatus.Running; job = jobs.Find(job.Id))
            {
                Terminal.ShowStatus($"{job.Id}: {JobOutput.Standing(job)}");
                await nudge();
                await Task.Delay(Pause, cancellation);
            }

            return job;
        }
        catch (OperationCanceledException)
        {
            Terminal.Note($"The job is kept. `oilslick jobs wait {job.Id}` goes on with it, and `oilslick jobs cancel {job.Id}` ends it.");
            throw;
        }
        finally
        {
            Terminal.ShowStatus("");
        }
    }
}
