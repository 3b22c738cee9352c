using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace OilSlick.Cluster.Tests;

internal static class Certificates
{
    /// <summary>A self-signed certificate and its key, in one PEM file.</summary>
    public static string Write(string path)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=silo", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllLines(path, [certificate.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem()]);
        return path;
    }
}
