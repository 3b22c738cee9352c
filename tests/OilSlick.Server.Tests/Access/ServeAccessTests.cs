using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace OilSlick.Server.Tests;

public sealed class ServeAccessTests : IDisposable
{
    private const string Secret = "a-secret-of-enough-length";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--urls http://0.0.0.0:0", "Give --token")]
    [InlineData("--trusted-proxy 127.0.0.1", "--urls http://localhost:5080/: anyone who could reach it")]
    [InlineData("--urls https://127.0.0.1:0", "https needs --tls-certificate")]
    [InlineData("--token a-secret", "at least 16")]
    [InlineData($"--token {Secret} --read-token {Secret}", "must differ")]
    [InlineData("--oidc-authority https://127.0.0.1:1", "together")]
    [InlineData("--oidc-authority https://me:a-secret@127.0.0.1:1 --oidc-audience oilslick", "issuer's https://")]
    [InlineData("--allow-path /no/such/folder", "there is no folder")]
    public void Unsafe_flags_are_wrong_usage_and_no_secret_is_repeated(string flags, string problem)
    {
        var refusal = Executable.Run(["serve", "--archive", folder["archive"], .. flags.Split(' ')]);

        Assert.Equal(2, refusal.ExitStatus);
        Assert.Contains(problem, refusal.Error);
        Assert.DoesNotContain("a-secret", refusal.Error);
        Assert.False(Directory.Exists(folder["archive"]));
    }

    [Fact]
    public async Task Https_server_serves_commands_that_trust_it_and_have_its_token_and_logs_no_secret()
    {
        WriteCertificate();
        string[] flags = ["--token", Secret, "--tls-certificate", folder["cert.pem"], "--tls-key", folder["key.pem"], "--verbose"];
        using var serve = await ServeProcess.StartAsync(folder["archive"], "https://127.0.0.1:0", flags);
        Printout List(string token, string authority) => Executable.Run(
            new Dictionary<string, string> { ["OILSLICK_TOKEN"] = token, ["OILSLICK_SERVER"] = serve.Url, ["SSL_CERT_FILE"] = authority },
            "import",
            "list");
        await File.WriteAllTextAsync(folder["wrecks.csv"], "lon,lat\n40,42\n", Stop);

        Executable.Succeed("import", "wrecks", folder["wrecks.csv"], "--archive", folder["archive"]);
        var (trusting, wary) = (List($"{Secret}\n", folder["cert.pem"]), List(Secret, folder["none.pem"]));
        var mistaken = List($"{Secret}2", folder["cert.pem"]);
        await OutsideProgram.RunAsync("curl", "-s", "--cacert", folder["cert.pem"], $"{serve.Url}/collections?access_token={Secret}");
        var note = ServingNote.Find(folder["archive"])!;

        Assert.Contains("wrecks.csv", trusting.Output);
        Assert.Equal((1, 1), (wary.ExitStatus, mistaken.ExitStatus));
        Assert.Contains("TLS failed", wary.Error);
        Assert.Contains("The token is wrong, or has expired. Commands take it from OILSLICK_TOKEN.", mistaken.Error);
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(folder["archive/server.json"]) == (UnixFileMode)0b110_000_000);
        var said = await serve.KillAsync() + mistaken.Error + wary.Error;
        Assert.All([Secret, note.Key], secret => Assert.DoesNotContain(secret, said));
    }

    private void WriteCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (new CertificateRequest("CN=test", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(folder["cert.pem"], certificate.ExportCertificatePem());
        File.WriteAllText(folder["key.pem"], key.ExportPkcs8PrivateKeyPem());
    }
}
