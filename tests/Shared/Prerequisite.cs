namespace OilSlick.Testing;

internal static class Prerequisite
{
    /// <summary>Where it is not met the test is skipped, or fails if <c>OILSLICK_REQUIRE_DATA</c> is set.</summary>
    public static void Require(bool isMet, string message)
    {
        Assert.SkipWhen(!isMet && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("OILSLICK_REQUIRE_DATA")), message);
        Assert.True(isMet, message);
    }
}
