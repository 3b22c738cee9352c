using System.Security.Cryptography;
using System.Text;
using System.Web;

namespace OilSlick.Feeds;

/// <summary>Signature Version 4 for a GET from an S3 bucket whose requester pays. Without keys the request goes unsigned.</summary>
internal sealed class AwsSignature(Uri bucket, string region, Func<string, string?> environment, TimeProvider clock) : ICredential
{
    private const string Algorithm = "AWS4-HMAC-SHA256";

    // Earth Search's own, and that of the USGS's Landsat.
    private const string DefaultRegion = "us-west-2";

    public string Advice => "Its requester pays: set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY to keys that may read from S3.";

    /// <summary>The request for <c>s3://BUCKET/KEY?region=REGION</c>.</summary>
    public static Ask AskFor(Uri s3, Func<string, string?> environment, TimeProvider clock)
    {
        var named = HttpUtility.ParseQueryString(s3.Query)["region"];
        var region = named?.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-') == true ? named : DefaultRegion;
        var key = string.Join('/', s3.AbsolutePath.Split('/').Select(part => Uri.EscapeDataString(Uri.UnescapeDataString(part))));
        var url = new Uri($"https://{s3.Host}.s3.{region}.amazonaws.com{key}");
        return new(url) { Credential = new AwsSignature(url, region, environment, clock) };
    }

    /// <summary>Signs the host, the range and the x-amz headers of a request that has no query and no body.</summary>
    public static void Sign(HttpRequestMessage request, string keyId, string secret, string region, DateTimeOffset time)
    {
        var stamp = $"{time.UtcDateTime:yyyyMMdd'T'HHmmss'Z'}";
        request.Headers.Add("x-amz-date", stamp);
        request.Headers.Add("x-amz-content-sha256", Hash(""));
        var signed = request.Headers
            .Select(header => (Name: header.Key.ToLowerInvariant(), Value: string.Join(',', header.Value)))
            .Where(header => header.Name == "range" || header.Name.StartsWith("x-amz-", StringComparison.Ordinal))
            .Append((Name: "host", Value: request.RequestUri!.Authority))
            .OrderBy(header => header.Name, StringComparer.Ordinal)
            .ToList();
        var names = string.Join(';', signed.Select(header => header.Name));
        var lines = string.Concat(signed.Select(header => $"{header.Name}:{header.Value}\n"));
        var canonical = $"GET\n{request.RequestUri.AbsolutePath}\n\n{lines}\n{names}\n{Hash("")}";

        var scope = $"{stamp[..8]}/{region}/s3/aws4_request";
        var signature = scope.Split('/').Append($"{Algorithm}\n{stamp}\n{scope}\n{Hash(canonical)}").Aggregate(
            Encoding.UTF8.GetBytes($"AWS4{secret}"), (key, text) => HMACSHA256.HashData(key, Encoding.UTF8.GetBytes(text)));
        request.Headers.Authorization = new(
            Algorithm, $"Credential={keyId}/{scope},SignedHeaders={names},Signature={Convert.ToHexStringLower(signature)}");
    }

    public Task ApplyAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        if (request.RequestUri!.Authority == bucket.Authority
            && environment("AWS_ACCESS_KEY_ID") is { } keyId && environment("AWS_SECRET_ACCESS_KEY") is { } secret)
        {
            request.Headers.Add("x-amz-request-payer", "requester");
            if (environment("AWS_SESSION_TOKEN") is { } session)
            {
                request.Headers.TryAddWithoutValidation("x-amz-security-token", session.Trim());
            }

            Sign(request, keyId.Trim(), secret.Trim(), region, clock.GetUtcNow());
        }

        return Task.CompletedTask;
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
