namespace OilSlick.Grains;

/// <summary>
/// The cluster's one dispatcher, with the key 0. It keeps a bounded number of scenes and fetches under way.
/// All that it knows is in the tables, so any silo can take it over, and a second one does no harm.
/// </summary>
[Alias("OilSlick.IDispatcherGrain")]
internal interface IDispatcherGrain : IGrainWithIntegerKey
{
    /// <summary>Has it look for work that is due, and returns at once.</summary>
    [Alias("round")]
    Task Round();
}
