using OilSlick.Domain;

namespace OilSlick.Feeds.Tests;

public sealed class GuardTests : NetTest
{
    [Theory]
    [InlineData("data.example", "https://DATA.example:8443/a.tif", true)]
    [InlineData("data.example:8443", "https://data.example:8443/a.tif", true)]
    [InlineData("data.example:443", "https://data.example/a.tif", true)]
    [InlineData("data.example:8443", "https://data.example/a.tif", false)]
    [InlineData("data.example", "https://data.example.other.example/a.tif", false)]
    [InlineData("data.example", "https://data.example@other.example/a.tif", false)]
    [InlineData("*.data.example", "https://eu.data.example/a.tif", true)]
    [InlineData("*.data.example", "https://otherdata.example/a.tif", false)]
    [InlineData("copernicus", "https://download.dataspace.copernicus.eu/a.zip", true)]
    [InlineData("planetary-computer", "https://other.blob.core.windows.net/c/a.tif", false)]
    public void A_host_is_allowed_only_as_listed(string entry, string url, bool isAllowed) =>
        Assert.Equal(isAllowed, Record.Exception(() => HostPolicy.Only([entry]).Require(new(url))) is null);

    [Theory]
    [InlineData("https://data.example")]
    [InlineData("data.example/path")]
    [InlineData("*")]
    [InlineData("")]
    public void What_is_not_a_host_cannot_be_listed(string entry) => Assert.Throws<FormatException>(() => HostPolicy.Only([entry]));

    [Fact]
    public async Task A_redirect_to_a_host_that_is_not_allowed_is_not_followed()
    {
        Hosts = HostPolicy.Only(["data.example"]);
        Web.Answer = (_, reply) => reply.Status(302, "Location", "https://other.example/a.tif?sig=SECRET");
        var refusal = await Assert.ThrowsAsync<InputException>(() => FetchAsync("https://data.example/a.tif"));
        Assert.Contains("--allow-host other.example", refusal.Message);
        Assert.DoesNotContain("SECRET", refusal.ToString());
        Assert.Equal("data.example", Assert.Single(Web.Requests).Host);
    }

    [Fact]
    public async Task A_password_and_a_signature_stay_with_their_own_host()
    {
        Web.Answer = (heard, reply) =>
            heard.Host == "data.example" ? reply.Status(307, "Location", "https://other.example/b.tif") : reply.WriteAsync("pixels");
        Assert.Equal("pixels", File.ReadAllText(await FetchAsync("https://me:p%40ss@data.example/a.tif?sig=SECRET")));
        Assert.Equal(
            [("Basic bWU6cEBzcw==", "?sig=SECRET"), (null, "")],
            Web.Requests.Select(heard => (heard.Header("Authorization"), heard.Query)));
    }

    [Theory]
    [InlineData("http://data.example/a.tif", "from https to http", 1)]
    [InlineData("ftp://data.example/a.tif", "not an http or https URL", 1)]
    [InlineData("/a.tif", "more than 5 times", 6)]
    public async Task An_unsafe_or_endless_redirect_is_refused(string location, string cause, int requests)
    {
        Web.Answer = (_, reply) => reply.Status(302, "Location", location);
        Assert.Contains(cause, (await Assert.ThrowsAsync<InputException>(() => FetchAsync("https://data.example/a.tif"))).Message);
        Assert.Equal(requests, Web.Requests.Count);
    }

    [Theory]
    [InlineData(404, typeof(InputException), 1)]
    [InlineData(403, typeof(InputException), 1)]
    [InlineData(503, typeof(TryLaterException), 3)]
    [InlineData(429, typeof(TryLaterException), 3)]
    public async Task A_failure_names_the_file_and_no_secret(int status, Type kind, int requests)
    {
        Web.Answer = async (heard, reply) =>
        {
            await reply.Status(status);
            await reply.WriteAsync(heard.Query);
        };
        var failure = await Assert.ThrowsAsync(kind, () => FetchAsync("https://me:SECRET@data.example/a.tif?sig=SECRET"));
        Assert.StartsWith($"https://data.example/a.tif: the server answered {status}", failure.Message);
        Assert.DoesNotContain("SECRET", failure.ToString());
        Assert.Equal(requests, Web.Requests.Count);
    }

    [Theory]
    [InlineData("120")]
    [InlineData("Thu, 10 Jul 2025 00:02:00 GMT")]
    public async Task A_long_retry_after_is_handed_to_the_schedule_and_holds_for_the_whole_host(string header)
    {
        Web.Answer = (_, reply) =>
        {
            reply.Headers.Date = "Thu, 10 Jul 2025 00:00:00 GMT";
            return reply.Status(429, "Retry-After", header);
        };
        var failure = await Assert.ThrowsAsync<TryLaterException>(() => FetchAsync("https://data.example/a.tif"));
        Assert.Equal(TimeSpan.FromMinutes(2), failure.RetryAfter);

        Clock.Now += TimeSpan.FromSeconds(30);
        failure = await Assert.ThrowsAsync<TryLaterException>(() => FetchAsync("https://data.example/b.tif"));
        Assert.Equal(TimeSpan.FromSeconds(90), failure.RetryAfter);
        Assert.Single(Web.Requests);
    }

    [Fact]
    public async Task A_short_retry_after_is_waited_out()
    {
        var times = new List<DateTime>();
        Web.Answer = (_, reply) =>
        {
            times.Add(DateTime.UtcNow);
            return times.Count == 1 ? reply.Status(503, "Retry-After", "1") : reply.WriteAsync("pixels");
        };
        await FetchAsync("https://data.example/a.tif");
        Assert.True(times[1] - times[0] > TimeSpan.FromSeconds(0.9));
    }

    [Theory]
    [InlineData(true, "stalled")]
    [InlineData(false, "did not answer")]
    public async Task A_silent_server_is_given_up(bool begins, string cause)
    {
        Limits = Limits with { Silence = TimeSpan.FromSeconds(begins ? 1 : 0.1) };
        Web.Answer = async (_, reply) =>
        {
            await (begins ? reply.WriteAsync("pix") : Task.CompletedTask);
            await Task.Delay(Timeout.Infinite, reply.HttpContext.RequestAborted);
        };
        Assert.Contains(cause, (await Assert.ThrowsAsync<TryLaterException>(() => FetchAsync("https://data.example/a.tif"))).Message);
    }
}
