namespace OilSlick.Grains;

/// <summary>One source in the queue, keyed as its arrival is.</summary>
[Alias("OilSlick.IArrivalGrain")]
internal interface IArrivalGrain : IGrainWithStringKey, ILongCallGrain
{
    /// <summary>Fetches it if need be, identifies it and queues its scene; or puts it off, or fails it. Safe to repeat.</summary>
    /// <returns>Whether it queued a scene.</returns>
    [Alias("admit"), ResponseTimeout("02:00:00")]
    Task<bool> Admit();
}
