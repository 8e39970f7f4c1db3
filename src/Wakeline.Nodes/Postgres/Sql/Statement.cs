using System.Text;
using Npgsql;
using NpgsqlTypes;

namespace Wakeline.Nodes.Postgres.Sql;

/// <summary>One SQL statement, with its values kept apart from its text.</summary>
internal sealed class Statement
{
    private readonly List<object> _parts = [];

    public Statement(string sql = "") => Sql(sql);

    /// <summary>Its first word in capitals, or blank if it has none.</summary>
    public string Verb { get; set; } = "";

    public bool HasValues => _parts.Exists(part => part is SqlValue);

    public static string Quote(string name) => name == "" || name.Contains('\0')
        ? throw new NodeException("A schema, table or column has a blank or broken name. Fill it in.")
        : $"\"{name.Replace("\"", "\"\"")}\"";

    public static string Quote(IEnumerable<string> names) => string.Join(", ", names.Select(Quote));

    /// <summary>Adds text as it is. Names in it must have been through <see cref="Quote(string)"/>.</summary>
    public Statement Sql(string sql)
    {
        _parts.Add(sql);
        return this;
    }

    public Statement Value(SqlValue value)
    {
        _parts.Add(value);
        return this;
    }

    public Statement Each<T>(IEnumerable<T> things, string between, Action<T> add)
    {
        var separator = "";
        foreach (var thing in things)
        {
            Sql(separator);
            add(thing);
            separator = between;
        }

        return this;
    }

    /// <summary>Adds the statement to a command's text, and its values to the command's parameters, if given.</summary>
    public void WriteTo(StringBuilder sql, NpgsqlParameterCollection? parameters, Binding binding)
    {
        var (names, count) = (new Dictionary<SqlValue, string>(), 0);
        foreach (var part in _parts)
        {
            if (part is not SqlValue value)
            {
                sql.Append((string)part);
                continue;
            }

            if (!binding.SharesValues || !names.TryGetValue(value, out var place))
            {
                count++;
                var name = $"wakeline_{parameters?.Count ?? count}";
                var type = value.Type ?? (binding.TextPlaces.Contains(count) ? "text" : null);
                names[value] = place = type is null ? $" @{name} " : $" CAST(@{name} AS {type}) ";
                parameters?.Add(new(name, NpgsqlDbType.Unknown) { Value = value.Text ?? (object)DBNull.Value });
            }

            sql.Append(place);
        }
    }

    /// <summary>The text alone, with a placeholder for each value.</summary>
    public override string ToString()
    {
        var sql = new StringBuilder();
        WriteTo(sql, parameters: null, Binding.Plain);
        return sql.ToString();
    }
}
