using Wakeline.Core.Database;
using Wakeline.Core.Input;

namespace Wakeline.Core.Workflows;

/// <summary>A value that workflows read as <c>$vars.KEY</c>.</summary>
internal sealed record Variable(string Id, string Key, string Value)
{
    private const int MaxLength = 100_000;

    public string Type { get; } = "string";

    public static Variable Read(Row row) =>
        new(row.Get<string>("id"), row.Get<string>("key"), row.Get<string>("value"));

    public static Variable Read(string id, Field source)
    {
        var fields = source.Object("key", "value", "id", "type", Projects.Id).WithoutProject();
        var (key, value) = (fields.Required("key"), fields.Required("value"));
        if (!key.Name().All(character => char.IsAsciiLetterOrDigit(character) || character == '_'))
        {
            throw key.Invalid("may hold only letters, digits and underscores.");
        }

        // Every instance keeps every variable.
        return value.TextOrJson() is { Length: <= MaxLength } text
            ? new Variable(id, key.Name(), text)
            : throw value.Invalid($"is over {MaxLength} characters.");
    }
}

internal sealed class VariableStore(Postgres postgres)
{
    private volatile Snapshot? _last;

    public async Task<Dictionary<string, string>> AllAsync(Session session)
    {
        var snapshot = await session.FindAsync(
            $"""
            SELECT variables_stamp, (SELECT json_object_agg(key, value) FROM wakeline_variables) AS variables
            FROM wakeline_installation
            """,
            row => new Snapshot(
                row.Get<Guid>("variables_stamp"), row.Json("variables")?.To<Dictionary<string, string>>() ?? []));
        return (_last = snapshot!).Values;
    }

    /// <summary>The same, unless those that were read last have this stamp. Never change them.</summary>
    public async ValueTask<Dictionary<string, string>> AllAsync(Guid? stamp) =>
        _last is { } last && last.Stamp == stamp ? last.Values : await postgres.ReadAsync(AllAsync);

    public Task<Variable> CreateAsync(Variable one) =>
        ChangeAsync(one.Id, $"INSERT INTO wakeline_variables VALUES ({one.Id}, {one.Key}, {one.Value}) RETURNING *");

    public Task<Variable> UpdateAsync(Variable one) => ChangeAsync(
        one.Id, $"UPDATE wakeline_variables SET key = {one.Key}, value = {one.Value} WHERE id = {one.Id} RETURNING *");

    public Task<Variable> DeleteAsync(string id) =>
        ChangeAsync(id, $"DELETE FROM wakeline_variables WHERE id = {id} RETURNING *");

    public async Task<Page<Variable>> ListAsync(bool onlyEmpty, PageRequest<string> page) => page.Cut(
        await postgres.QueryAsync(
            $"""
            SELECT * FROM wakeline_variables
            WHERE key > {page.After ?? ""} AND (value = '' OR NOT {onlyEmpty})
            ORDER BY key
            LIMIT {page.Probe}
            """,
            Variable.Read),
        variable => variable.Key);

    private async Task<Variable> ChangeAsync(string id, Sql statement) =>
        await postgres.FindAsync(statement, Variable.Read).UnlessTakenAsync("variable", "key")
        ?? throw RefusalException.NotFound("variable", id);

    private sealed record Snapshot(Guid Stamp, Dictionary<string, string> Values);
}
