using Orleans.Concurrency;

namespace OilSlick.Grains;

/// <summary>One scene, keyed by its id. It works through whatever run the archive has queued for it.</summary>
[Alias("OilSlick.ISceneGrain")]
internal interface ISceneGrain : IGrainWithStringKey
{
    /// <summary>Starts a try at the queued run, unless one is under way, and returns at once.</summary>
    [Alias("wake")]
    Task Wake();

    /// <summary>Returns when the try ends or the time is up, whichever is first.</summary>
    [Alias("watch"), AlwaysInterleave]
    Task<SceneProgress> Watch(TimeSpan longest);
}

/// <summary>Whether a scene's grain is at work, and roughly how much of that work (0 to 1) is done.</summary>
[GenerateSerializer, Immutable, Alias("OilSlick.SceneProgress")]
internal sealed record SceneProgress([property: Id(0)] bool IsWorking, [property: Id(1)] double Share);
