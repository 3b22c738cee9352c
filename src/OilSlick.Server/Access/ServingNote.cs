using System.Net;
using System.Security.Cryptography;
using System.Text.Json;

namespace OilSlick.Server;

/// <summary>How a command reaches the `serve` that holds an embedded archive. Only the user who runs that server can read it.</summary>
/// <param name="Url">On this machine.</param>
/// <param name="Key">The operator's token.</param>
/// <param name="CertificateHash">For https, whose certificate need not name this address.</param>
internal sealed record ServingNote(Uri Url, string Key, string? CertificateHash)
{
    private const string FileName = "server.json";

    /// <summary>The note holds while the result is open. The operating system closes it when the process dies.</summary>
    public static FileStream Publish(string folder, Uri url, AccessOptions access)
    {
        var path = Path.Combine(folder, FileName);
        var isEveryAddress = IPAddress.TryParse(url.Host, out var host) && (host.Equals(IPAddress.Any) || host.Equals(IPAddress.IPv6Any));
        var note = new ServingNote(
            isEveryAddress ? new UriBuilder(url) { Host = "127.0.0.1" }.Uri : url,
            access.OperatorKey,
            access.Certificates.FirstOrDefault()?.GetCertHashString(HashAlgorithmName.SHA256));
        var creation = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, Options = FileOptions.DeleteOnClose };
        if (!OperatingSystem.IsWindows())
        {
            creation.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        File.Delete(path);
        var file = new FileStream(path, creation);
        JsonSerializer.Serialize(file, note);
        file.Flush();
        return file;
    }

    /// <summary>Null if no server of this user's is running on that archive.</summary>
    public static ServingNote? Find(string folder)
    {
        var path = Path.Combine(folder, FileName);
        try
        {
            using var file = File.Exists(path) && IsHeld(path)
                ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
                : null;
            return file is null ? null : JsonSerializer.Deserialize<ServingNote>(file);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    private static bool IsHeld(string path)
    {
        try
        {
            File.OpenHandle(path, share: FileShare.None).Dispose();
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }
}
