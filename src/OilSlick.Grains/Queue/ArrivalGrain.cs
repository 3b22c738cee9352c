using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Pipeline;
using Orleans.Placement;

namespace OilSlick.Grains;

[RandomPlacement, GrainType("arrival")]
internal sealed partial class ArrivalGrain(
    ArchiveStore archive, Workshop workshop, SceneIntake intake, SiloScratch scratch, SiloDrain drain, ILogger<ArrivalGrain> logger)
    : LongCallGrain(isOneOff: true), IArrivalGrain
{
    // The waits double up to the longest, and add up to about half a day.
    private const int MostFetches = 20;

    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestWait = TimeSpan.FromHours(1);
    private static readonly TimeSpan TurnPause = TimeSpan.FromMilliseconds(500);

    public Task<bool> Admit()
    {
        var key = this.GetPrimaryKeyString();
        return Failures.PortablyAsync(
            () => Task.Run(async () => archive.Arrivals.Find(key) is { Status: ArrivalStatus.Waiting } arrival && await TryAsync(arrival)));
    }

    private async Task<bool> TryAsync(Arrival arrival)
    {
        using var span = Instruments.StartSpan("admit", arrival.Trace);
        var request = SceneRequest.Parse(arrival.Request);
        var (local, isQueued) = ((SceneRequest?)null, false);
        try
        {
            if (arrival.BrokenTries >= SceneGrain.MostBrokenTries)
            {
                throw new InputException(arrival.Source, $"the program stopped {SceneGrain.MostBrokenTries} times while opening it.");
            }

            local = request.Origin is { } origin
                ? await Instruments.TimeAsync("fetch", () => FetchAsync(arrival, request, origin))
                : request;
            return isQueued = local is not null && await AcceptAsync(arrival, local);
        }
        catch (TryLaterException outage)
        {
            archive.Arrivals.PutOff(arrival.Key, DateTimeOffset.UtcNow + FirstWait, outage.Message, counts: false);
            return false;
        }
        catch (InputException refusal)
        {
            Fail(arrival, request, refusal.Message);
            return false;
        }
        catch (Exception failure) when (!failure.IsOutage() && failure is not OperationCanceledException)
        {
            LogFault(failure, arrival.Source);
            Fail(arrival, request, $"{arrival.Source}: opening it failed ({failure.Message}).");
            return false;
        }
        finally
        {
            // A write that seemed to fail may have queued it, so the tables have the last word.
            if (!isQueued && local is not null && ProductStore.IsFetched(local.Source)
                && !archive.Scenes.AllPending().Any(run => run.Request == local.ToJson()))
            {
                workshop.Products.Discard(local.Source);
            }
        }
    }

    /// <summary>Null if it has been put off.</summary>
    private async Task<SceneRequest?> FetchAsync(Arrival arrival, SceneRequest request, RemoteProduct origin)
    {
        var folder = scratch.NewFolder();
        try
        {
            string path;
            try
            {
                path = await ServiceProvider.GetRequiredService<IProductFetcher>().FetchAsync(origin, folder, drain.Started);
            }
            catch (TryLaterException later)
            {
                PutOff(arrival, later);
                return null;
            }

            return request with { Source = workshop.Products.AddFetched(folder, path) };
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private void PutOff(Arrival arrival, TryLaterException later)
    {
        if (arrival.Tries + 1 >= MostFetches)
        {
            throw new InputException(arrival.Source, $"{MostFetches} tries to fetch it failed. The last: {later.Message}");
        }

        var backOff = Math.Min(FirstWait.TotalSeconds * Math.Pow(2, arrival.Tries), LongestWait.TotalSeconds);
        var seconds = Math.Max(backOff, later.RetryAfter?.TotalSeconds ?? 0);
        archive.Arrivals.PutOff(arrival.Key, DateTimeOffset.UtcNow.AddSeconds(seconds), later.Message, counts: true);
        Instruments.TriesLost.Count("cause", "fetch");
        LogPutOff(arrival.Source, seconds, later.Message);
    }

    /// <summary>Returns whether a run now needs its product.</summary>
    private async Task<bool> AcceptAsync(Arrival arrival, SceneRequest request)
    {
        archive.Arrivals.BeginOpening(arrival.Key);
        var (scene, run) = await workshop.IdentifyAsync(request);
        run = run with { Priority = arrival.Priority, Trace = Activity.Current?.Id };
        while (true)
        {
            // It overtakes no run that somebody else asked for.
            var isQueued = archive.Database.Write(_ => archive.Scenes.FindPending(scene.Id) is null
                ? archive.Arrivals.Admit(arrival.Key, scene.Id, () => archive.Scenes.Accept(scene, run))
                : (bool?)null);
            if (isQueued is not null)
            {
                return isQueued.Value;
            }

            await Task.Delay(TurnPause, drain.Started);
        }
    }

    // A job's scene is listed already, and keeps its results. Its job lists the error.
    private void Fail(Arrival arrival, SceneRequest request, string error)
    {
        archive.Database.Write(session =>
        {
            archive.Arrivals.Fail(arrival.Key, error);
            _ = arrival.JobId is null ? intake.Refuse(request, error) : null;
        });
        Instruments.ScenesEnded.Count("outcome", "failed");
        Activity.Current?.SetStatus(ActivityStatusCode.Error, error);
        LogFailed(error);
    }

    [LoggerMessage(LogLevel.Warning, "{Source} will be fetched again in {Seconds} s: {Cause}")]
    private partial void LogPutOff(string source, double seconds, string cause);

    [LoggerMessage(LogLevel.Information, "A source is set aside: {Error}")]
    private partial void LogFailed(string error);

    [LoggerMessage(LogLevel.Error, "Opening {Source} failed unexpectedly")]
    private partial void LogFault(Exception failure, string source);
}
