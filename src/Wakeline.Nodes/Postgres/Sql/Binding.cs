using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Data;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Npgsql;

namespace Wakeline.Nodes.Postgres.Sql;

/// <summary>How a statement's values are bound so that they behave as the literals of n8n's driver do.</summary>
/// <param name="TextPlaces">
/// The placeholders, from 1, that must be called text because nothing gives them a type, as in <c>$1 IS NULL</c>.
/// </param>
/// <param name="SharesValues">
/// Whether a value that is used twice is bound once, which GROUP BY needs. Otherwise each use has a type of its own.
/// </param>
internal sealed partial record Binding(ImmutableHashSet<int> TextPlaces, bool SharesValues)
{
    private const int MostRemembered = 1000;
    private const int LongestRemembered = 10_000;

    private static readonly ConcurrentDictionary<(string Database, string Sql), Binding> Known = new();

    public static Binding Plain { get; } = new([], SharesValues: false);

    /// <summary>Has the server parse the statement, without running it. Call it outside any transaction.</summary>
    public static async Task<Binding> FindAsync(Statement statement, NpgsqlConnection db, CancellationToken cancel)
    {
        var key = (Database: db.ConnectionString, Sql: statement.ToString());
        if (Known.TryGetValue(key, out var binding))
        {
            return binding;
        }

        binding = Plain;
        while (await TryAsync(statement, binding, db, cancel) is { } complaint)
        {
            if (binding.Mending(complaint) is not { } mended)
            {
                // It may name a table that an earlier statement makes. If it is wrong, running it will say so.
                return binding;
            }

            binding = mended;
        }

        if (Known.Count >= MostRemembered)
        {
            Known.Clear();
        }

        return key.Sql.Length > LongestRemembered ? binding : Known[key] = binding;
    }

    private static async Task<PostgresException?> TryAsync(
        Statement statement, Binding binding, NpgsqlConnection db, CancellationToken cancel)
    {
        await using var command = new NpgsqlCommand { Connection = db, AllResultTypesAreUnknown = true };
        var sql = new StringBuilder();
        statement.WriteTo(sql, command.Parameters, binding);
        command.CommandText = sql.ToString();
        try
        {
            await using var reader = await command.ExecuteReaderAsync(CommandBehavior.SchemaOnly, cancel);
            return null;
        }
        catch (PostgresException complaint) when (db.State == ConnectionState.Open)
        {
            return complaint;
        }
    }

    [GeneratedRegex(@"(?<=\$)[0-9]{1,5}")]
    private static partial Regex Place();

    private Binding? Mending(PostgresException complaint) => complaint.SqlState switch
    {
        PostgresErrorCodes.IndeterminateDatatype or PostgresErrorCodes.AmbiguousParameter
            when int.TryParse(Place().Match(complaint.MessageText).Value, CultureInfo.InvariantCulture, out var place)
            && !TextPlaces.Contains(place) => this with { TextPlaces = TextPlaces.Add(place) },
        PostgresErrorCodes.GroupingError or PostgresErrorCodes.InvalidColumnReference
            when !SharesValues => new Binding([], SharesValues: true),
        _ => null,
    };
}
