namespace OilSlick.Products.Tests;

public sealed class WorkingSizeTests
{
    [Theory]
    [InlineData(25, true, null, 25)]
    [InlineData(20, true, null, 40)]
    [InlineData(10, true, null, 40)]
    [InlineData(75, true, null, 75)]
    [InlineData(25, false, null, 50)]
    [InlineData(25, true, 40.0, 50)]
    [InlineData(10, true, 20.0, 20)]
    public void Image_keeps_its_own_pixels_only_if_the_method_wants_them_and_no_size_is_given(
        double sourceM, bool keepsFinePixels, double? givenM, double workingM)
    {
        using var folder = new TemporaryFolder();
        var path = Sea.InAtlantic(64, 64, sourceM).SaveFlat(folder["a.tif"]);

        using var read = new ReadScene(path, new() { PixelSizeM = givenM, KeepsFinePixels = keepsFinePixels });

        Assert.Equal(workingM, read.Scene.PixelSize.MeanM, 0.1);
    }
}
