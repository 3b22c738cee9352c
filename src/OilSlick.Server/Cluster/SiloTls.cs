using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using OilSlick.Domain;
using Orleans.Connections.Security;

namespace OilSlick.Server;

/// <summary>
/// Mutual TLS between silos. Their addresses come and go, so a peer is known by who signed its certificate, and not by its name.
/// </summary>
internal sealed record SiloTls(X509Certificate2 Certificate, X509Certificate2Collection Authorities)
{
    /// <summary>Takes PEM files. By default the certificate's file holds its key, and it is its own authority.</summary>
    public static SiloTls Load(string certificateFile, string? keyFile, string? authorityFile)
    {
        var certificate = Read(
            certificateFile, "a certificate with its key", () => X509Certificate2.CreateFromPemFile(certificateFile, keyFile));
        var tls = new SiloTls(certificate, []);
        authorityFile ??= certificateFile;
        Read(authorityFile, "certificates", () =>
        {
            tls.Authorities.ImportFromPemFile(authorityFile);
            return tls;
        });
        return tls.Trusts(certificate)
            ? tls
            : throw new InputException(
                certificateFile, $"it has expired, or was not signed by an authority in {authorityFile}. --silo-ca names its authority.");
    }

    public void Apply(ISiloBuilder silo) => silo.UseTls(Certificate, options =>
    {
        options.RemoteCertificateMode = options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (peer, _, _) => peer is not null && Trusts(peer);
        options.OnAuthenticateAsClient = (_, connection) => connection.TargetHost = "silo";
    });

    private bool Trusts(X509Certificate2 peer)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy = new()
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        chain.ChainPolicy.CustomTrustStore.AddRange(Authorities);
        return chain.Build(peer);
    }

    private static T Read<T>(string path, string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure)
            when (failure is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, $"it cannot be read as {what}, in PEM form: {failure.Message}", failure);
        }
    }
}
