using System.Text.RegularExpressions;
using OilSlick.Domain;

namespace OilSlick.Tables;

/// <summary>Which column plays which role, going by a row of headers and what the user chose.</summary>
internal sealed partial class ColumnMap
{
    /// <summary>A header with every needed column scores at least this.</summary>
    public const int CompleteScore = 1000;

    private readonly Dictionary<Role, int[]> columns = [];
    private readonly IReadOnlyDictionary<Role, string> chosen;

    public ColumnMap(string[] headers, TableKind kind, IReadOnlyDictionary<Role, string> chosen, bool hasGeometry = false)
    {
        (Headers, this.chosen) = (headers, chosen);
        var words = Array.ConvertAll(headers, Words);
        foreach (var (role, header) in chosen)
        {
            columns[role] = Choose(header);
        }

        var taken = columns.Values.SelectMany(found => found).ToList();
        foreach (var role in kind.Roles.Where(role => !chosen.ContainsKey(role)))
        {
            var ranks = words.Select((header, column) => taken.Contains(column) ? null : role.Rank(header)).ToArray();
            var best = ranks.Min();
            columns[role] = best is null ? [] : [.. Enumerable.Range(0, headers.Length).Where(column => ranks[column] == best)];
        }

        Missing =
        [
            .. chosen.Where(choice => choice.Value.Length > 0 && !Has(choice.Key)).Select(choice => choice.Key)
                .Union((hasGeometry ? kind.Needs : [kind.Positions, .. kind.Needs])
                    .Where(need => !need.Any(way => way.All(Has)))
                    .SelectMany(need => need[0].Where(role => !Has(role)))),
        ];
    }

    public string[] Headers { get; }

    public Role[] Missing { get; }

    public int Score => columns.Keys.Count(Has) + (Missing.Length == 0 ? CompleteScore : 0);

    /// <summary>Reads the values of <c>--column</c>.</summary>
    public static Dictionary<Role, string> ParseChoices(IEnumerable<string> choices, TableKind kind)
    {
        var chosen = new Dictionary<Role, string>();
        foreach (var choice in choices)
        {
            var parts = choice.Split('=', 2, StringSplitOptions.TrimEntries);
            var role = Array.Find(kind.Roles, role => role.Label.Equals(parts[0], StringComparison.OrdinalIgnoreCase))
                ?? Array.Find(kind.Roles, role => role.Rank(Words(parts[0])) is not null);
            if (parts.Length < 2 || role is null)
            {
                var roles = string.Join(", ", kind.Roles.Select(known => known.Label));
                throw new InputException($"--column {choice}", $"Write it as ROLE=HEADER. The roles in this kind of table are {roles}.");
            }

            chosen[role] = parts[1];
        }

        return chosen;
    }

    /// <summary>A header's words in small letters: "BaseDateTime (UTC)" has base, date, time and utc.</summary>
    public static string[] Words(string header) =>
        [.. Word().Matches(CellText.Plain(header)).Select(word => word.Value.ToLowerInvariant())];

    public bool Has(Role role) => Candidates(role).Length > 0;

    public bool IsChosen(Role role) => chosen.ContainsKey(role);

    /// <summary>The columns that fit the role best; more than one only if they fit equally.</summary>
    public int[] Candidates(Role role) => columns.GetValueOrDefault(role, []);

    public string DescribeMissing() => string.Join(" or ", Missing.Select(role =>
        chosen.GetValueOrDefault(role) is { Length: > 0 } header ? CellText.Quote(header) : role.Label));

    private int[] Choose(string header)
    {
        var places = Enumerable.Range(0, Headers.Length);
        int[] named = [.. places.Where(column => header.Length > 0 && Headers[column].Equals(header, StringComparison.OrdinalIgnoreCase))];
        return named.Length > 0 ? named : [.. places.Where(column => header == $"{column + 1}")];
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|[0-9]+")]
    private static partial Regex Word();
}
