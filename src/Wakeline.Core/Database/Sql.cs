using System.Runtime.CompilerServices;
using System.Text;
using Npgsql;

namespace Wakeline.Core.Database;

/// <summary>A piece of SQL from the source code, to be spliced into a statement. Never built from input.</summary>
internal readonly record struct SqlText(string Text);

/// <summary>
/// A statement written as an interpolated string. Every hole becomes a bound parameter, so a value cannot turn into
/// SQL; only <see cref="SqlText"/> is spliced in.
/// </summary>
[InterpolatedStringHandler]
internal struct Sql(int literalLength, int formattedCount)
{
    // A kept plan is made for a few rows, and could join many in quadratic time. Many are worth their own plan anyway.
    public const int MostRowsOfKeptPlan = 64;

    private readonly StringBuilder _text = new(literalLength + (formattedCount * 4));
    private readonly List<NpgsqlParameter> _parameters = new(formattedCount);
    private bool _hasManyRows;

    public bool IsHot { get; private init; }

    /// <summary>
    /// Marks a statement of a hot path, to be parsed and planned once in a while and not each time. Its best plan must
    /// not depend on its values, and it must name its columns, since a migration may add more.
    /// </summary>
    public static Sql Prepared(Sql statement) => statement with { IsHot = !statement._hasManyRows };

    public readonly void AppendLiteral(string literal) => _text.Append(literal);

    public readonly void AppendFormatted(SqlText piece) => _text.Append(piece.Text);

    public void AppendFormatted(RawJson? json)
    {
        AppendFormatted(json?.Text);
        _text.Append("::jsonb");
    }

    public void AppendFormatted<T>(T value)
    {
        _hasManyRows |= value is Array { Length: > MostRowsOfKeptPlan };
        _parameters.Add(new NpgsqlParameter<T> { TypedValue = value });
        _text.Append('$').Append(_parameters.Count);
    }

    public readonly NpgsqlBatch ToBatch(NpgsqlConnection connection)
    {
        var command = new NpgsqlBatchCommand(_text.ToString());
        foreach (var parameter in _parameters)
        {
            // A parameter belongs to one command, and a statement may be run again.
            command.Parameters.Add(parameter.Clone());
        }

        return new NpgsqlBatch(connection) { BatchCommands = { command } };
    }
}
