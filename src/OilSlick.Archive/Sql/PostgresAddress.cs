using System.Web;
using Npgsql;

namespace OilSlick.Archive;

/// <summary>Reads the two ways in which people write a PostgreSQL connection. No message repeats it, since it holds a password.</summary>
internal static class PostgresAddress
{
    private const string Wanted = "give Host=HOST;Database=NAME;Username=USER;Password=SECRET, or postgresql://USER:SECRET@HOST/NAME.";

    /// <exception cref="FormatException">It is neither.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        try
        {
            var settings = Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url) && url.Scheme is "postgres" or "postgresql"
                ? FromUrl(url)
                : new(text.Trim());
            return string.IsNullOrEmpty(settings.Host) ? throw new FormatException() : settings;
        }
        catch (Exception failure) when (failure is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            throw new FormatException(Wanted);
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        var user = Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = Uri.UnescapeDataString(url.AbsolutePath.Trim('/')) is { Length: > 0 } name ? name : null,
            Username = user[0] is "" ? null : user[0],
            Password = user.ElementAtOrDefault(1),
        };
        var query = HttpUtility.ParseQueryString(url.Query);
        foreach (var key in query.AllKeys.OfType<string>())
        {
            _ = key switch
            {
                "sslmode" => settings["SSL Mode"] = query[key]!.Replace("-", ""),
                "sslrootcert" => settings["Root Certificate"] = query[key],
                "connect_timeout" => settings["Timeout"] = query[key],
                _ => settings[key.Replace('_', ' ')] = query[key],
            };
        }

        return settings;
    }
}
