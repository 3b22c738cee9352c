namespace OilSlick.Testing;

/// <summary>Real samples, which cannot be redistributed: in <c>OILSLICK_DATA</c>, or in <c>shared/data</c> beside the checkout.</summary>
internal static class SharedData
{
    private static readonly Lock Recording = new();

    /// <summary>
    /// The full path of a sample. Where it is absent the test is skipped, or fails if <c>OILSLICK_REQUIRE_DATA</c> is set.
    /// </summary>
    public static string Find(string relativePath)
    {
        var root = Environment.GetEnvironmentVariable("OILSLICK_DATA") ?? Path.Combine(Checkout.Root, "..", "shared", "data");
        var path = Path.GetFullPath(Path.Combine(root, relativePath));
        Prerequisite.Require(Path.Exists(path), $"The sample {path} is absent. Set OILSLICK_DATA to the folder of samples.");
        RecordUser();
        return path;
    }

    /// <summary>Lists the test for <c>tests/run-without-samples</c>, in a file named after its project.</summary>
    private static void RecordUser()
    {
        if (Environment.GetEnvironmentVariable("OILSLICK_SAMPLE_USERS") is { Length: > 0 } folder)
        {
            var test = TestContext.Current;
            lock (Recording)
            {
                File.AppendAllLines(
                    Path.Combine(folder, typeof(SharedData).Assembly.GetName().Name!),
                    [$"{test.TestClass!.TestClassName}.{test.TestMethod!.MethodName}"]);
            }
        }
    }
}
