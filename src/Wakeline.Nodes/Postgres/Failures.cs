using Npgsql;

namespace Wakeline.Nodes.Postgres;

internal static class Failures
{
    /// <summary>The server's own words, with its code and the names that it gave as details.</summary>
    public static NodeException Explain(Exception error) => error switch
    {
        NodeException known => known,
        PostgresException refusal => new(
            refusal.Hint is null ? refusal.MessageText : $"{refusal.MessageText}. {refusal.Hint}", refusal)
        {
            Details = DetailsOf(refusal),
        },
        NpgsqlException { InnerException: IOException } => new(
            "The connection to the database was lost, so it is not known whether the last statement held.", error),
        _ => new(error.Message, error),
    };

    private static JsonObject DetailsOf(PostgresException refusal)
    {
        (string Name, string? Value)[] facts =
        [
            ("code", refusal.SqlState), ("detail", refusal.Detail), ("schema", refusal.SchemaName),
            ("table", refusal.TableName), ("column", refusal.ColumnName), ("constraint", refusal.ConstraintName),
        ];
        return new(facts.Where(fact => fact.Value is not null)
            .Select(fact => KeyValuePair.Create<string, JsonNode?>(fact.Name, fact.Value)));
    }
}
