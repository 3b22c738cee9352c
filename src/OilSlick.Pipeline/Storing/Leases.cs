namespace OilSlick.Pipeline;

/// <summary>Costly things that threads share by key. Each is made once, and is disposed of only while nobody holds it.</summary>
internal sealed class Leases<T>
    where T : IDisposable
{
    private readonly Dictionary<string, Entry> entries = [];
    private long clock;

    public bool IsEmpty
    {
        get
        {
            lock (entries)
            {
                return entries.Count == 0;
            }
        }
    }

    /// <summary>A failure to make it is not remembered.</summary>
    public Lease Take(string key, Func<T> make)
    {
        Entry? entry;
        lock (entries)
        {
            entry = entries.GetValueOrDefault(key) ?? (entries[key] = new(new(make)));
            (entry.Holders, entry.LastTaken) = (entry.Holders + 1, ++clock);
        }

        try
        {
            return new(entry.Made.Value, () => Return(entry));
        }
        catch
        {
            lock (entries)
            {
                if (entries.GetValueOrDefault(key) == entry)
                {
                    entries.Remove(key);
                }
            }

            throw;
        }
    }

    /// <summary>Disposes of some that nobody holds.</summary>
    /// <param name="choose">Picks from their keys, which come with the latest taken first.</param>
    public void Drop(Func<IEnumerable<string>, IEnumerable<string>> choose)
    {
        List<T> dropped = [];
        lock (entries)
        {
            var idle = entries.Where(entry => entry.Value.Holders == 0).OrderByDescending(entry => entry.Value.LastTaken);
            foreach (var key in choose(idle.Select(entry => entry.Key)).ToList())
            {
                entries.Remove(key, out var entry);
                dropped.Add(entry!.Made.Value);
            }
        }

        dropped.ForEach(thing => thing.Dispose());
    }

    private void Return(Entry entry)
    {
        lock (entries)
        {
            entry.Holders--;
        }
    }

    public sealed class Lease(T value, Action release) : IDisposable
    {
        public T Value => value;

        public void Dispose() => release();
    }

    private sealed class Entry(Lazy<T> made)
    {
        public Lazy<T> Made => made;

        public int Holders { get; set; }

        public long LastTaken { get; set; }
    }
}
