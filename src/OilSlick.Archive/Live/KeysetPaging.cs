using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Turns an <see cref="ItemQuery"/> into SQL on one table.</summary>
internal static class KeysetPaging
{
    /// <summary>The matching items in order, read a batch at a time as they are asked for.</summary>
    /// <param name="session">Must outlive the enumeration.</param>
    /// <param name="table">Has the column <c>id</c>, and all that the query's fields name.</param>
    /// <param name="candidates">Selects the ids in the query's place and period, and ends in its WHERE clause.</param>
    /// <param name="query">What is wanted.</param>
    /// <param name="batchSize">How many the caller expects to take.</param>
    /// <param name="load">Null for an item that is not wanted after all.</param>
    public static IEnumerable<Ranked<T>> Read<T>(
        Session session, string table, Statement candidates, ItemQuery query, int batchSize, Func<string, T?> load)
        where T : class
    {
        var filters = Statement.Join(" AND ", query.Fields.Select(Condition).Prepend(candidates));
        var order = Statement.Join(
            ", ", query.Order.Select(key => Statement.Of($"{Key(key)} {Statement.Fixed(key.IsDescending ? "DESC" : "ASC")}")));
        var selectKeys = Statement.Of($"SELECT {Statement.Join(", ", query.Order.Select(Key))} FROM {Statement.Fixed(table)}");
        var after = query.After;
        for (var count = batchSize; count == batchSize;)
        {
            count = 0;
            Statement batch = $"{filters} AND {Beyond(query.Order, after)} ORDER BY {order} LIMIT {batchSize}";

            // The open reader holds one snapshot for the look-ups within it.
            foreach (var id in session.Query(batch, row => row.Text()))
            {
                count++;
                after = session.Query($"{selectKeys} WHERE id = {id}", row => ReadKeys(row, query.Order)).Single();
                if (load(id) is { } item)
                {
                    yield return new(item, after);
                }
            }
        }
    }

    private static Statement Condition(FieldFilter filter) => filter.Texts switch
    {
        null => Statement.Of($"{Statement.Fixed(filter.Field.Sql)} BETWEEN {filter.Least} AND {filter.Most}"),
        [] => Statement.Of($"1 = 0"),
        var texts =>
            Statement.Of($"{Statement.Fixed(filter.Field.Sql)} IN ({Statement.Join(", ", texts.Select(text => Statement.Of($"{text}")))})"),
    };

    private static Statement Key(SortKey key) => key.Field.IsNullable
        ? Statement.Of($"COALESCE({Statement.Fixed(key.Field.Sql)}, {key.Field.LeastKey})")
        : Statement.Fixed(key.Field.Sql);

    // Each key's first comparison is redundant, and lets an index serve.
    private static Statement Beyond(IReadOnlyList<SortKey> order, IReadOnlyList<object>? keys) => keys is null
        ? Statement.Of($"1 = 1")
        : order.Zip(keys, (key, value) => (First: key, Second: Typed(key.Field, value))).Reverse().Aggregate(
            Statement.Of($"1 = 0"), (tie, each) => each.First.IsDescending
            ? Statement.Of($"{Key(each.First)} <= {each.Second} AND ({Key(each.First)} < {each.Second} OR {tie})")
            : Statement.Of($"{Key(each.First)} >= {each.Second} AND ({Key(each.First)} > {each.Second} OR {tie})"));

    // PostgreSQL uses no index to compare a whole number with a real one.
    private static object Typed(QueryField field, object key) =>
        field is { Type: FieldType.Time, IsNullable: false } && key is double number && double.IsInteger(number) ? (long)number : key;

    private static List<object> ReadKeys(Row row, IReadOnlyList<SortKey> order) =>
        [.. order.Select(key => key.Field.Type == FieldType.Text ? (object)row.Text() : row.Real())];
}
