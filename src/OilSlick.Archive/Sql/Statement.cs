using System.Data.Common;
using System.Runtime.CompilerServices;
using System.Text;
using NetTopologySuite.Geometries;

namespace OilSlick.Archive;

/// <summary>
/// SQL written as an interpolated string. Every hole becomes a parameter, so a value can never become SQL;
/// a hole that holds another statement is spliced in. Times are stored as Unix milliseconds and geometries as WKB.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Statement(int literalLength, int formattedCount)
{
    private readonly List<string?> pieces = new(2 * formattedCount + 1);
    private readonly List<object?> values = new(formattedCount);

    /// <summary>Text that holds nothing from a user.</summary>
    public static Statement Fixed(string sql)
    {
        var statement = new Statement(sql.Length, 0);
        statement.AppendLiteral(sql);
        return statement;
    }

    /// <summary>Gives an interpolated string this type where the context does not.</summary>
    public static Statement Of(Statement statement) => statement;

    public static Statement Join(string separator, IEnumerable<Statement> parts)
    {
        var joined = new Statement(0, 0);
        foreach (var part in parts)
        {
            joined.AppendLiteral(joined.pieces.Count == 0 ? "" : separator);
            joined.AppendFormatted(part);
        }

        return joined;
    }

    public void AppendLiteral(string sql) => pieces.Add(sql);

    public void AppendFormatted(object? value)
    {
        if (value is Statement part)
        {
            pieces.AddRange(part.pieces);
            values.AddRange(part.values);
        }
        else
        {
            pieces.Add(null);
            values.Add(value);
        }
    }

    /// <summary>The SQL, with <c>@p0</c>, <c>@p1</c> and so on for its values.</summary>
    public override string ToString()
    {
        var (text, parameter) = (new StringBuilder(literalLength), 0);
        foreach (var piece in pieces)
        {
            _ = piece is null ? text.Append("@p").Append(parameter++) : text.Append(piece);
        }

        return text.ToString();
    }

    /// <summary>Gives its values to a command that has its text, and may have run before.</summary>
    public void Bind(DbCommand command)
    {
        for (var index = 0; index < values.Count; index++)
        {
            if (index == command.Parameters.Count)
            {
                var parameter = command.CreateParameter();
                parameter.ParameterName = $"@p{index}";
                command.Parameters.Add(parameter);
            }

            command.Parameters[index].ResetDbType();
            command.Parameters[index].Value = values[index] switch
            {
                null => DBNull.Value,
                DateTimeOffset time => time.ToUnixTimeMilliseconds(),
                Geometry geometry => geometry.AsBinary(),
                Enum name => name.ToString().ToLowerInvariant(),
                string text => Storable(text),
                var value => value,
            };
        }
    }

    // PostgreSQL refuses text that holds a zero, or half of a surrogate pair.
    private static string Storable(string text) => text.Contains('\0') || text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF')
        ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\0', '\uFFFD')
        : text;
}
