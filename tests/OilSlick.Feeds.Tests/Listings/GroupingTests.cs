namespace OilSlick.Feeds.Tests;

public sealed class GroupingTests
{
    [Fact]
    public async Task Each_product_is_found_with_its_own_files_and_other_files_are_passed_over()
    {
        var products = await GroupAsync(
            "2021/S1A_X.SAFE/manifest.safe", "2021/S1A_X.SAFE/measurement/vv.tiff", "2021/S1A_X.SAFE/preview/quick-look.png",
            "2021/S1A_Y/measurement/iw-vv.tiff", "RS2/imagery_HH.tif", "RS2/product.xml", "a.tfw", "a.tif", "a.tif.aux.xml", "a2.zip",
            "b.data/Sigma0_VV.img", "b.dim", "c.zip.part", "notes.txt", "rtc_VH.tif", "rtc_VV.tif", "._a.tif");
        Assert.Equal(
            ["2021/S1A_X.SAFE/ 3", "2021/S1A_Y/ 1", "RS2/ 2", "a.tif 3", "a2.zip 1", "b.dim 2", "rtc_VV.tif 1"],
            products.Select(product => $"{product.Path} {product.Files.Count}"));
    }

    [Fact]
    public async Task Optical_products_are_found_with_their_bands()
    {
        var products = await GroupAsync(
            "AQUA_MODIS.20210610T151800.L2.OC.nc", "LC08_A.tar", "LC09_B_MTL.txt", "LC09_B_MTL.xml", "LC09_B_QA_PIXEL.TIF",
            "LC09_B_SR_B5.TIF", "S2A_X.SAFE/GRANULE/T/IMG_DATA/B08.jp2", "S2A_X.SAFE/MTD_MSIL1C.xml", "S3A_X.SEN3/Oa17_radiance.nc",
            "S3A_X.SEN3/xfdumanifest.xml", "winds.nc");
        Assert.Equal(
            ["S2A_X.SAFE/ 2", "S3A_X.SEN3/ 2", "AQUA_MODIS.20210610T151800.L2.OC.nc 1", "LC08_A.tar 1", "LC09_B_MTL.txt 4"],
            products.Select(product => $"{product.Path} {product.Files.Count}"));
    }

    [Fact]
    public async Task No_product_of_a_long_listing_is_split_or_repeated()
    {
        string[] names = ["imagery_HH.tif", "lutBeta.xml", "lutSigma.xml", "product.xml", "readme.txt", "schemas/a.xsd", "z.txt"];
        var products = await GroupAsync([.. Enumerable.Range(0, 2000).SelectMany(i => names.Select(name => $"{i}/{name}"))]);
        Assert.Equal(2000, products.Count);
        Assert.All(products, product => Assert.Equal(names.Length, product.Files.Count));
    }

    private static async Task<List<ListedProduct>> GroupAsync(params string[] paths) => await ProductGrouping
        .GroupAsync(paths.Order(StringComparer.Ordinal).Select(path => new ListedFile(path, "", default)).ToAsyncEnumerable())
        .ToListAsync(TestContext.Current.CancellationToken);
}
