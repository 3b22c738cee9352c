namespace OilSlick.Grains;

/// <summary>Keeps the seeps of one cell of the global grid. Its key is the region's id.</summary>
[Alias("OilSlick.IRegionGrain")]
internal interface IRegionGrain : IGrainWithIntegerKey, ILongCallGrain
{
    /// <summary>Takes in a bounded part of its inbox, and returns whether that was all. Safe to repeat, and to run twice at once.</summary>
    /// <param name="trace">The caller's W3C trace parent, if it is part of a trace.</param>
    [Alias("hear")]
    [ResponseTimeout("00:10:00")]
    Task<bool> HearAsync(string? trace);
}
