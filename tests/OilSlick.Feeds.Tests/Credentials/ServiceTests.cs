using System.Text.Json.Nodes;
using System.Web;
using OilSlick.Domain;
using OilSlick.Products;

namespace OilSlick.Feeds.Tests;

/// <summary>Each service's recorded item, fetched from a mock that asks for what the service's documents say that it asks for.</summary>
public sealed class ServiceTests : NetTest
{
    private const string Sample = "formats/sentinel1/S1A_EW_GRDM_1SDH_20221130T014342_20221130T014446_046117_058549_BB15";

    [Fact]
    public async Task Earth_search_gives_a_product_that_opens_from_five_signed_requests()
    {
        (Variables["AWS_ACCESS_KEY_ID"], Variables["AWS_SECRET_ACCESS_KEY"], Variables["AWS_SESSION_TOKEN"]) = ("ID", "SECRET", "session");
        Hosts = HostPolicy.Only(["earth-search"]);
        var sample = SharedData.Find(Sample);
        Web.Answer = (heard, reply) => reply.SendFileAsync(Path.Combine(sample, heard.Path.Split("_A1CC/")[1]));
        var path = await FetchAsync(ProductOf("earth-search", Recorded("earth-search_search_page")["features"]![0]!));

        using var product = ProductReader.Open(path, new());
        using var original = ProductReader.Open(sample, new());
        Assert.Equal(original.Info.Footprint, product.Info.Footprint);
        Assert.Equal(original.Calibration.Value!.SigmaNought.At(9, 9), product.Calibration.Value!.SigmaNought.At(9, 9));
        Assert.Equal(original.Band.Fault is null, product.Band.Fault is null);
        Assert.Equal(
            [
                "manifest.safe", "annotation/ew-hh.xml", "annotation/calibration/calibration-ew-hh.xml",
                "annotation/calibration/noise-ew-hh.xml", "measurement/ew-hh.tiff",
            ],
            Web.Requests.Select(heard => heard.Path.Split("_A1CC/")[1]));
        Assert.All(Web.Requests, heard =>
        {
            Assert.Equal("sentinel-s1-l1c.s3.eu-central-1.amazonaws.com", heard.Host);
            Assert.Equal(("requester", "session"), (heard.Header("x-amz-request-payer"), heard.Header("x-amz-security-token")));
            Assert.StartsWith(
                "AWS4-HMAC-SHA256 Credential=ID/20250710/eu-central-1/s3/aws4_request,"
                + "SignedHeaders=host;x-amz-content-sha256;x-amz-date;x-amz-request-payer;x-amz-security-token,",
                heard.Header("Authorization"));
        });
    }

    [Fact]
    public void The_signature_is_that_of_the_example_in_the_S3_reference()
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "https://examplebucket.s3.amazonaws.com/test.txt");
        request.Headers.Range = new(0, 9);
        AwsSignature.Sign(request, "ID", "wJalrXUtnFEMI/K7MDENG/bPxRfiCYEXAMPLEKEY", "us-east-1", new(2013, 5, 24, 0, 0, 0, default));
        Assert.EndsWith("=f0e8bdb87c964420e857bd35b5d6ed310bd44f0170aba48dd91039c6036bdb41", request.Headers.Authorization!.Parameter);
    }

    [Fact]
    public async Task A_feed_whose_requester_pays_asks_for_keys_before_it_queues_anything()
    {
        var page = Recorded("earth-search_search_page");
        Web.Answer = (heard, reply) => heard.Method == "POST" ? reply.Json(page) : reply.Status(403);
        var reader = Sources.ReaderOf(FeedSource.Of("earth-search", GeoBox.World, null, null, null), new(), Clock.Now);
        Assert.Contains("AWS_ACCESS_KEY_ID", (await Assert.ThrowsAsync<InputException>(() => reader.CheckAsync(Cancellation))).Message);
    }

    [Fact]
    public async Task The_planetary_computer_signs_once_and_again_when_its_token_expires_or_is_refused()
    {
        (Hosts, Variables["PC_SDK_SUBSCRIPTION_KEY"]) = (HostPolicy.Only(["planetary-computer"]), "key");
        var issued = 0;
        var oldestValid = 1;
        Web.Answer = (heard, reply) => heard.Path == "/api/sas/v1/token/sentinel1euwest/s1-grd"
            ? reply.Json(new JsonObject { ["msft:expiry"] = Clock.Now.AddMinutes(45), ["token"] = $"sp=rl&sig={++issued}" })
            : heard.Query == $"?sp=rl&sig={issued}" && issued >= oldestValid ? reply.WriteAsync("file")
            : reply.Status(403);
        var product = ProductOf("planetary-computer", Recorded("planetary-computer_s1-grd_items_page")["features"]![0]!);

        await FetchAsync(product);
        Assert.Equal(1, issued);
        Assert.EndsWith("/annotation/iw-vv.xml", Web.Requests[2].Path);
        Assert.Equal(["key", null, null, null, null, null], Web.Requests.Select(heard => heard.Header("Ocp-Apim-Subscription-Key")));

        Clock.Now += TimeSpan.FromMinutes(44.5);
        await FetchAsync(product);
        Assert.Equal(2, issued);

        oldestValid = 3;
        await FetchAsync(product);
        Assert.Equal(3, issued);
    }

    [Fact]
    public async Task The_data_space_token_goes_to_its_own_hosts_only_and_is_refreshed()
    {
        (Variables["CDSE_USERNAME"], Variables["CDSE_PASSWORD"]) = ("me@example.org", "a&b+c");
        var grants = new List<string>();
        Web.Answer = (heard, reply) =>
        {
            var form = HttpUtility.ParseQueryString(heard.Body);
            if (heard is { Host: "identity.dataspace.copernicus.eu", Path: "/auth/realms/CDSE/protocol/openid-connect/token" })
            {
                grants.Add($"{form["client_id"]} {form["grant_type"]} {form["password"]}{form["refresh_token"]}");
                return reply.Json(new JsonObject { ["access_token"] = $"a{grants.Count}", ["expires_in"] = 600, ["refresh_token"] = "r" });
            }

            return heard.Host == "store.example" ? reply.WriteAsync(heard.Header("Authorization") ?? "no token")
                : heard.Header("Authorization") != $"Bearer a{grants.Count}" ? reply.Status(401)
                : heard.Host.StartsWith("zipper.", StringComparison.Ordinal)
                    ? reply.Status(301, "Location", $"https://download.dataspace.copernicus.eu{heard.Path}")
                : reply.Status(307, "Location", "https://store.example/file");
        };
        var product = ProductOf("copernicus", Recorded("cdse-stac_s1-grd_item_full"));

        var path = await FetchAsync(product);
        Assert.Equal(Enumerable.Repeat("no token", 5), Directory.GetFiles(path, "*", SearchOption.AllDirectories).Select(File.ReadAllText));
        Assert.DoesNotContain(Web.Requests, heard => heard.Path.Contains("-vh-"));
        Clock.Now += TimeSpan.FromMinutes(10);
        await FetchAsync(product);
        Assert.Equal(["cdse-public password a&b+c", "cdse-public refresh_token r"], grants);
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("SECRET", 1)]
    public async Task A_missing_or_wrong_password_is_explained_and_not_tried_for_each_scene(string password, int requests)
    {
        (Variables["CDSE_USERNAME"], Variables["CDSE_PASSWORD"]) = ("me", password);
        Web.Answer = (_, reply) => reply.Status(401);
        var product = ProductOf("copernicus", Recorded("cdse-stac_s1-grd_item_full"));
        await Assert.ThrowsAsync<InputException>(() => FetchAsync(product));
        var refusal = await Assert.ThrowsAsync<InputException>(() => FetchAsync(product));
        Assert.Contains("CDSE_PASSWORD", refusal.Message);
        Assert.DoesNotContain("SECRET", refusal.ToString());
        Assert.Equal(requests, Web.Requests.Count);
    }

    [Fact]
    public void An_annotation_that_is_not_linked_is_found_beside_its_raster() => Assert.EndsWith(
        "/Nodes(annotation)/Nodes(s1d-iw-grd-vv-20260730t185910-20260730t185937-003907-00710e-001-cog.xml)/$value",
        ProductOf("copernicus", Recorded("cdse-stac_s1-grd_item_trimmed")).Files[0].Url);

    [Fact]
    public void Of_an_optical_product_only_the_metadata_two_bands_and_the_clouds_are_fetched()
    {
        var sentinel2 = ProductOf("copernicus", Recorded("cdse-stac_search_s2")["features"]![0]!);
        const string Granule = "GRANULE/L2A_T32TNT_A017394_20200705T101917";
        Assert.Equal(
            [
                "MTD_MSIL2A.xml", $"{Granule}/MTD_TL.xml", $"{Granule}/IMG_DATA/R10m/T32TNT_20200705T101559_B08_10m.jp2",
                $"{Granule}/IMG_DATA/R10m/T32TNT_20200705T101559_B04_10m.jp2",
                $"{Granule}/IMG_DATA/R60m/T32TNT_20200705T101559_SCL_60m.jp2",
            ],
            sentinel2.Files.Select(file => file.Path.Split(".SAFE/")[1]));

        var landsat = ProductOf("earth-search", Recorded("earth-search_paging_1")["features"]![1]!);
        Assert.Equal(["MTL.txt", "SR_B5.TIF", "SR_B4.TIF", "QA_PIXEL.TIF"], landsat.Files.Select(file => file.Path.Split("_T1_")[1]));
        Assert.Null(ProductOf("earth-search", Recorded("earth-search_paging_1")["features"]![0]!));
    }

    [Fact]
    public async Task The_url_of_an_item_is_a_scene()
    {
        var item = Recorded("planetary-computer_s1-grd_item_ew");
        Web.Answer = (_, reply) => reply.Json(item);
        var url = $"{Catalogue.PlanetaryComputer.Root}/collections/sentinel-1-grd/items/{item["id"]}";
        var product = Assert.Single(await Sources.ExpandAsync(url, null, Cancellation));
        Assert.Equal(url, product.Address);
        Assert.EndsWith("/measurement/ew-hh.tiff", product.Files[^1].Url);
    }

    private static RemoteProduct ProductOf(string catalogue, JsonNode item) =>
        new StacItem(item.AsObject(), new($"{Catalogue.Named(catalogue)!.Root}/collections/sentinel-1-grd/items/{item["id"]}"))
            .Product(null)!;
}
