namespace OilSlick.Archive.Tests;

public sealed class DatabaseTests
{
    [Fact]
    public void Any_text_can_be_stored_and_sorts_by_its_bytes()
    {
        using var scratch = new ScratchArchive();
        using var archive = scratch.Open();
        Array.ForEach(["b", "B", "a-b", "ab", "zero\0", "half\uD800"], id => archive.Scenes.Refuse(id, id, id));
        Assert.Equal(["B", "a-b", "ab", "b", "half\uFFFD", "zero\uFFFD"], archive.Scenes.List(new()).Select(scene => scene.Id));
    }

    [Fact]
    public void A_scan_gives_every_row_and_allows_look_ups_on_the_way()
    {
        using var scratch = new ScratchArchive();
        using var archive = scratch.Open();
        var squares = archive.Database.Stream(session => session
            .Scan($"WITH RECURSIVE n (i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < {999}) SELECT i FROM n", row => row.Integer())
            .Select(number => session.Count($"SELECT {number} * {number}")));
        Assert.Equal(Enumerable.Range(0, 1000).Select(number => (long)number * number), squares);
    }

    [Fact]
    public void A_full_disk_is_named_with_the_archives_path()
    {
        using var folder = new TemporaryFolder();
        using var archive = ArchiveStore.OpenOrCreate(folder.Root);

        var failure = Assert.Throws<IOException>(() => archive.Database.Write(session =>
        {
            session.Execute($"PRAGMA max_page_count = 1");
            session.Execute($"INSERT INTO loose_runs VALUES ('run', {new string('x', 100_000)})");
        }));

        Assert.StartsWith($"{folder["archive.db"]}: the disk is full.", failure.Message);
    }

    [Theory]
    [InlineData("Host=db;Port=6432;Database=seeps;Username=me;Password='p;@ss';SSL Mode=VerifyFull")]
    [InlineData(" postgresql://me:p%3B%40ss@db:6432/seeps?sslmode=verify-full\n")]
    public void A_connection_reads_the_same_in_either_form(string text)
    {
        var read = PostgresAddress.Parse(text);
        Assert.Equal(
            ("db", 6432, "seeps", "me", "p;@ss", Npgsql.SslMode.VerifyFull),
            (read.Host, read.Port, read.Database, read.Username, read.Password, read.SslMode));
    }

    [Theory]
    [InlineData("Host=db;Pasword=hunter2")]
    [InlineData("Host=db;Port=hunter2")]
    [InlineData("hunter2")]
    [InlineData("postgresql://me:hunter2@db/seeps?colour=red")]
    public void A_mistyped_connection_is_refused_without_being_repeated(string text) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<FormatException>(() => PostgresAddress.Parse(text)).ToString());
}
