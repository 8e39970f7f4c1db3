using Wakeline.Core.Database;
using Wakeline.Core.Input;

namespace Wakeline.Core.Workflows;

internal sealed record Tag(string Id, string Name, DateTimeOffset CreatedAt, DateTimeOffset UpdatedAt)
{
    public static Tag Read(Row row) =>
        new(row.Get<string>("id"), row.Get<string>("name"), row.Time("created_at"), row.Time("updated_at"));

    public static string ReadName(Field source) => FieldsOf(source).Required("name").Name();

    public static string ReadId(Field source) => FieldsOf(source).Required("id").Name();

    // All are taken, so that a tag can be sent back as it was read.
    private static Fields FieldsOf(Field source) => source.Object("id", "name", "createdAt", "updatedAt");
}

internal sealed class TagStore(Postgres postgres)
{
    /// <summary>Gives a workflow exactly these tags, and makes those that are new.</summary>
    public static async Task SetByNameAsync(Session transaction, string workflowId, string[] names)
    {
        await transaction.ExecuteAsync(
            $"""
            INSERT INTO wakeline_tags (id, name)
            SELECT * FROM unnest({Array.ConvertAll(names, _ => Ids.NextText())}, {names}) ON CONFLICT DO NOTHING
            """);
        var ids = await transaction.QueryAsync(
            $"SELECT id FROM wakeline_tags WHERE name = ANY({names})", row => row.Get<string>("id"));
        await SetAsync(transaction, workflowId, [.. ids]);
    }

    public Task<Tag[]> SetAsync(string workflowId, string[] ids) => postgres.InTransactionAsync(async transaction =>
    {
        await WorkflowStore.LockAsync(transaction, workflowId);
        await SetAsync(transaction, workflowId, ids);
        var tags = (await WorkflowStore.LockAsync(transaction, workflowId)).Tags;
        return ids.Except(tags.Select(tag => tag.Id)).FirstOrDefault() is { } unknown
            ? throw RefusalException.NotFound("tag", unknown)
            : tags;
    });

    public Task<Tag> CreateAsync(string name) =>
        OneAsync("", $"INSERT INTO wakeline_tags (id, name) VALUES ({Ids.NextText()}, {name}) RETURNING *");

    public Task<Tag> GetAsync(string id) => OneAsync(id, $"SELECT * FROM wakeline_tags WHERE id = {id}");

    public Task<Tag> RenameAsync(string id, string name) =>
        OneAsync(id, $"UPDATE wakeline_tags SET name = {name}, updated_at = now() WHERE id = {id} RETURNING *");

    public Task<Tag> DeleteAsync(string id) =>
        OneAsync(id, $"DELETE FROM wakeline_tags WHERE id = {id} RETURNING *");

    public async Task<Page<Tag>> ListAsync(PageRequest<string> page) => page.Cut(
        await postgres.QueryAsync(
            $"SELECT * FROM wakeline_tags WHERE name > {page.After ?? ""} ORDER BY name LIMIT {page.Probe}", Tag.Read),
        tag => tag.Name);

    private static async Task SetAsync(Session transaction, string workflowId, string[] ids)
    {
        await transaction.ExecuteAsync($"DELETE FROM wakeline_workflow_tags WHERE workflow_id = {workflowId}");
        await transaction.ExecuteAsync(
            $"INSERT INTO wakeline_workflow_tags SELECT {workflowId}, id FROM wakeline_tags WHERE id = ANY({ids})");
    }

    private async Task<Tag> OneAsync(string id, Sql statement) =>
        await postgres.FindAsync(statement, Tag.Read).UnlessTakenAsync("tag", "name")
        ?? throw RefusalException.NotFound("tag", id);
}
