using Wakeline.Nodes.Postgres.Sql;

namespace Wakeline.Nodes.Postgres.Rows;

internal sealed record TableName(string Schema, string Name)
{
    public static TableName Of(Parameters parameters, string path = "table") =>
        new(parameters.ResourceId("schema") is { Length: > 0 } given ? given : "public", parameters.ResourceId(path));

    /// <summary>Quoted, as SQL has it.</summary>
    public override string ToString() => $"{Statement.Quote(Schema)}.{Statement.Quote(Name)}";
}
