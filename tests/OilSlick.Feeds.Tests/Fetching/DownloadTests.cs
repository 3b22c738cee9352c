using OilSlick.Domain;

namespace OilSlick.Feeds.Tests;

public sealed class DownloadTests : NetTest
{
    private static readonly byte[] Content = [.. Enumerable.Range(0, 200_000).Select(i => (byte)(i % 251))];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_download_that_is_cut_off_ends_whole(bool servesRanges)
    {
        Web.Answer = (heard, reply) =>
        {
            reply.Headers.ETag = "\"one\"";
            if (Web.Requests.Count == 1)
            {
                return CutOff(reply);
            }

            var offset = servesRanges ? int.Parse(heard.Header("Range")!["bytes=".Length..^1]) : 0;
            if (servesRanges)
            {
                (reply.StatusCode, reply.Headers.ContentRange) = (206, $"bytes {offset}-{Content.Length - 1}/{Content.Length}");
            }

            return reply.Bytes(Content[offset..]);
        };
        Assert.Equal(Content, File.ReadAllBytes(await FetchAsync("https://data.example/a.tif")));
        Assert.Equal(("bytes=50000-", "\"one\""), (Web.Requests[1].Header("Range"), Web.Requests[1].Header("If-Range")));
    }

    [Fact]
    public async Task A_download_that_is_always_cut_off_is_never_taken_for_whole()
    {
        Web.Answer = (_, reply) => CutOff(reply);
        Assert.Contains("cut off", (await Assert.ThrowsAsync<TryLaterException>(() => FetchAsync("https://data.example/a.tif"))).Message);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_limit_is_on_all_files_together_whether_or_not_sizes_are_told(bool tellsSize)
    {
        Limits = Limits with { ProductBytes = 300_000 };
        Web.Answer = (_, reply) => tellsSize ? reply.Bytes(Content) : reply.Body.WriteAsync(Content).AsTask();
        var product = new RemoteProduct(
            "https://data.example/p", [new("https://data.example/a", "p/a"), new("https://data.example/b", "p/b")]);
        Assert.StartsWith(
            "https://data.example/b: it is over the limit", (await Assert.ThrowsAsync<InputException>(() => FetchAsync(product))).Message);
    }

    [Theory]
    [InlineData("../a.tif")]
    [InlineData("/a.tif")]
    [InlineData("p/..\\a.tif")]
    public async Task A_file_cannot_be_put_outside_its_folder(string path)
    {
        await Assert.ThrowsAsync<InputException>(
            () => FetchAsync(new RemoteProduct("https://data.example/p", [new("https://data.example/a", path)])));
        Assert.Empty(Web.Requests);
    }

    [Theory]
    [InlineData("my%20scene.tif?sig=1", null, "II*", "my scene.tif")]
    [InlineData("download?id=7", "attachment; filename=\"ASA_IMP.N1\"", "PRODUCT", "ASA_IMP.N1")]
    [InlineData("download?id=7", "attachment; filename=\"../a.tif\"", "II*", "download")]
    [InlineData("Products(7)/$value", null, "PK..", "$value.zip")]
    public async Task A_file_gets_a_name_that_tells_its_format(string path, string? disposition, string content, string name)
    {
        Web.Answer = (_, reply) =>
        {
            reply.Headers.ContentDisposition = disposition;
            return reply.WriteAsync(content);
        };
        Assert.Equal(Folder[$"download-1/{name}"], await FetchAsync($"https://data.example/{path}"));
    }

    [Fact]
    public async Task A_sign_in_page_is_called_one()
    {
        Web.Answer = (_, reply) => reply.WriteAsync("<!doctype html>");
        Assert.Contains("web page", (await Assert.ThrowsAsync<InputException>(() => FetchAsync("https://data.example/get?id=7"))).Message);
    }

    [Fact]
    public async Task Products_that_differ_only_in_their_query_have_two_addresses_that_hide_it()
    {
        var first = (await Sources.ExpandAsync("https://data.example/get?id=SECRET1", null, Cancellation))[0].Address;
        var second = (await Sources.ExpandAsync("https://data.example/get?id=SECRET2", null, Cancellation))[0].Address;
        Assert.NotEqual(first, second);
        Assert.DoesNotContain("SECRET", first + second);
    }

    private static Task CutOff(HttpResponse reply)
    {
        reply.ContentLength = Content.Length;
        return reply.Body.WriteAsync(Content.AsMemory(0, 50_000)).AsTask();
    }
}
