using System.Text.Json.Serialization;

namespace OilSlick.Tables;

/// <summary>The order of day, month and year in a date such as 01/02/03.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>How a user settles what a table leaves open. Messages name each by its option on the command line.</summary>
internal sealed record TableOptions
{
    /// <summary><c>--date-order</c></summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary><c>--encoding</c>: a name such as windows-1251, or a code page's number.</summary>
    public string? Encoding { get; init; }

    /// <summary><c>--crs</c>: a code such as EPSG:4267, which overrides the file's own system.</summary>
    public string? Crs { get; init; }

    /// <summary><c>--layer</c>: a layer, a worksheet, or a file in a zip.</summary>
    public string? Layer { get; init; }

    /// <summary><c>--column</c>: each is ROLE=HEADER, ROLE=NUMBER (the first column is 1), or ROLE= for no column.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary><c>--skip-bad-rows</c>: leave out rows that cannot be read, and report them, instead of refusing the table.</summary>
    public bool SkipBadRows { get; init; }

    /// <summary><c>--time</c>: when all of a table's slicks were seen, whatever it says itself.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? Time { get; init; }

    /// <summary>Told what was assumed or passed over.</summary>
    [JsonIgnore]
    public Action<string>? Note { get; init; }
}
