namespace OilSlick.Grains;

/// <summary>Looks at one feed's source. Its key is the feed's name, and all that it knows is in the archive.</summary>
[Alias("OilSlick.IFeedGrain")]
internal interface IFeedGrain : IGrainWithStringKey
{
    /// <summary>Starts a look if one is due and none is under way, and returns at once.</summary>
    [Alias("wake")]
    Task Wake();
}
