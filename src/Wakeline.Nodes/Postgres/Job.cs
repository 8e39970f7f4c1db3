using Wakeline.Nodes.Postgres.Sql;

namespace Wakeline.Nodes.Postgres;

/// <summary>What is run for one input item, and the rows that came of it.</summary>
internal sealed class Job(params IReadOnlyList<Statement> statements)
{
    public IReadOnlyList<Statement> Statements => statements;

    /// <summary>Whether a user wrote the SQL, so that its values may stand anywhere.</summary>
    public bool IsUsers { get; init; }

    /// <summary>Whether it is an update that fails if it finds no row.</summary>
    public bool NeedsRow { get; init; }

    public List<JsonObject> Rows { get; } = [];

    public bool OnlySelects => statements.All(statement => statement.Verb == "SELECT");
}
