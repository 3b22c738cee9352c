using OilSlick.Domain;

namespace OilSlick.Grains;

/// <summary>An <see cref="InputException"/> in a form that can cross between silos.</summary>
[GenerateSerializer, Alias("OilSlick.BadSceneException")]
internal sealed class BadSceneException(string message) : Exception(message);

/// <summary>The database or the store is away, in a form that can cross between silos.</summary>
[GenerateSerializer, Alias("OilSlick.OutageException")]
internal sealed class OutageException(string message) : Exception(message);

/// <summary>Who is to blame for a failure, which decides whether the work is tried again.</summary>
internal static class Failures
{
    /// <summary>Nobody's work is at fault, so it is tried for as long as it takes.</summary>
    public static bool IsOutage(this Exception failure) => failure is OutageException || TryLaterException.Covers(failure);

    /// <summary>A silo went away, or what it staged did. The work may have caused that, so its tries are counted.</summary>
    public static bool IsLoss(this Exception failure) =>
        failure is OrleansException or TimeoutException or OperationCanceledException or FileNotFoundException;

    /// <summary>Does a grain's work so that its caller, on whichever silo, can tell these apart.</summary>
    public static async Task<T> PortablyAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (InputException failure)
        {
            throw new BadSceneException(failure.Message);
        }
        catch (Exception failure) when (TryLaterException.Covers(failure))
        {
            throw new OutageException(failure.Message);
        }
    }
}
