using Npgsql;

namespace Wakeline.Nodes.Postgres.Sql;

internal static class Commands
{
    /// <summary>A command of Wakeline's own, with values for <c>$1</c>, <c>$2</c> and so on.</summary>
    public static NpgsqlCommand Create(NpgsqlConnection db, string sql, IEnumerable<object> values)
    {
        var command = new NpgsqlCommand(sql, db);
        foreach (var value in values)
        {
            command.Parameters.Add(new NpgsqlParameter { Value = value });
        }

        return command;
    }
}
