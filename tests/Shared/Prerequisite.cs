namespace OilSlick.Testing;

internal static class Prerequisite
{
    /// <summary>Where it is not met the test is skipped, or fails if <c>OILSLICK_REQUIRE_DATA</c> is set.</summary>
    /// <exception cref="InvalidOperationException">The caller is not a test, whether or not the prerequisite is met.</exception>
    public static void Require(bool isMet, string message)
    {
        // A skip is an exception. Anywhere else it would become a failure, and only on machines that lack the prerequisite.
        if (TestContext.Current.Test is null)
        {
            throw new InvalidOperationException(
                "Only a test can be skipped. Ask for samples and services in the test itself, "
                + "not in a server's handler, a fixture's constructor or a theory's data.");
        }

        Assert.SkipWhen(!isMet && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("OILSLICK_REQUIRE_DATA")), message);
        Assert.True(isMet, message);
    }
}
