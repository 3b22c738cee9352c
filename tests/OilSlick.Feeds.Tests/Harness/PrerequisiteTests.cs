namespace OilSlick.Feeds.Tests;

public sealed class PrerequisiteTests
{
    [Fact]
    public async Task A_handler_cannot_ask_for_a_prerequisite_even_where_it_is_met()
    {
        await using var web = new MockWeb();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Exception? refusal = null;
        web.Answer = (_, reply) =>
        {
            refusal = Record.Exception(() => Prerequisite.Require(true, "It is met."));
            return reply.Status(204);
        };

        using var response = await client.GetAsync(web.Url, TestContext.Current.CancellationToken);

        Assert.Contains("Only a test can be skipped", Assert.IsType<InvalidOperationException>(refusal).Message);
    }
}
