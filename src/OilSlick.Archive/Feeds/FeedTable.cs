namespace OilSlick.Archive;

internal sealed class FeedTable(Database database)
{
    private static readonly Statement Select = $"""
        SELECT name, source, request, interval_ms, is_operators, added, saved, revision, reached, due, caught_up, failures, error, note
        FROM feeds
        """;

    public Feed? Find(string name) => Where($"name = {name}").SingleOrDefault();

    public IReadOnlyList<Feed> List() => Where($"1 = 1");

    public IReadOnlyList<Feed> Due(DateTimeOffset now) => Where($"due <= {now}");

    /// <summary>Replaces the feed of that name.</summary>
    public void Save(Feed feed) => database.Write(session =>
    {
        Remove(feed.Name);
        session.Execute($"""
            INSERT INTO feeds VALUES ({feed.Name}, {feed.Source}, {feed.Request}, {(long)feed.Interval.TotalMilliseconds},
                {(feed.IsOperators ? 1 : 0)}, {feed.Added}, {feed.Saved}, {feed.Revision}, {feed.Cursor}, {feed.Due}, {feed.CaughtUp},
                {feed.Failures}, {feed.Error}, {feed.Note})
            """);
    });

    public bool Remove(string name) => database.Write(session => session.Execute($"DELETE FROM feeds WHERE name = {name}") == 1);

    /// <summary>Records how a look stands. Null, with nothing changed, if the feed has been changed or removed since it was read.</summary>
    public Feed? Advance(Feed feed) => database.Write(session => session.Execute($"""
        UPDATE feeds SET revision = revision + 1, reached = {feed.Cursor}, due = {feed.Due}, caught_up = {feed.CaughtUp},
            failures = {feed.Failures}, error = {feed.Error}, note = {feed.Note}
        WHERE name = {feed.Name} AND saved = {feed.Saved} AND revision = {feed.Revision}
        """) == 1 ? feed with { Revision = feed.Revision + 1 } : null);

    private static Feed Read(Row row) => new(row.Text(), row.Text(), row.Text(), TimeSpan.FromMilliseconds(row.Integer()))
    {
        IsOperators = row.Integer() == 1,
        Added = row.Time(),
        Saved = row.Time(),
        Revision = row.Integer(),
        Cursor = row.TextOrNull(),
        Due = row.Time(),
        CaughtUp = row.TimeOrNull(),
        Failures = (int)row.Integer(),
        Error = row.TextOrNull(),
        Note = row.TextOrNull(),
    };

    private List<Feed> Where(Statement condition) =>
        database.Read(session => session.Query($"{Select} WHERE {condition} ORDER BY name", Read).ToList());
}
