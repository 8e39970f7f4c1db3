using System.Globalization;
using System.Text.RegularExpressions;

namespace Wakeline.Nodes.Postgres.Sql;

/// <summary>SQL that a user wrote: any number of statements, with placeholders as pg-promise spells them.</summary>
internal sealed class SqlScript
{
    private readonly string _sql;
    private readonly List<Match> _tokens = [];

    public SqlScript(string sql)
    {
        _sql = sql;
        for (var token = SqlTokens.Token().Match(sql); token.Success; token = token.NextMatch())
        {
            _tokens.Add(!token.Groups["unclosed"].Success ? token : throw new NodeException(
                $"The {token.Value} on line {sql.AsSpan(0, token.Index).Count('\n') + 1} of the query is never "
                + "closed. If a value has a quote in it, pass it as a query parameter instead of within the query."));
        }
    }

    /// <summary>The highest placeholder outside quotes, or 0.</summary>
    public int ValuesNeeded => Placeholders.Select(NumberOf).DefaultIfEmpty().Max();

    /// <summary>Whether there is only <c>$1</c>, and it stands where only a list can.</summary>
    public bool NeedsOneList => ValuesNeeded == 1 && Placeholders.All(TakesList);

    /// <summary>Whether a placeholder has the filter that makes its value SQL.</summary>
    public bool PastesValues => Placeholders.Any(token => token.Groups["filter"].Value is ":raw" or "^");

    /// <summary>Whether one such as <c>$1#</c> stands where placeholders are not filled.</summary>
    public bool HidesPlaceholders => _tokens.Any(token => SqlTokens.Placeholder().Matches(token.Groups["opaque"].Value)
        .Any(placeholder => placeholder.Groups["filter"].Value == "#"));

    private IEnumerable<Match> Placeholders => _tokens.Where(token => token.Groups["number"].Success);

    /// <param name="values">What <c>$1</c>, <c>$2</c> and so on stand for.</param>
    /// <param name="fillsStrings">Whether a placeholder within a string counts as one.</param>
    public List<Statement> Bind(IReadOnlyList<JsonNode?> values, bool fillsStrings = true)
    {
        var (statements, current, at, depth) = (new List<Statement>(), new Statement(), 0, 0);
        var plain = values.Select(SqlValue.Typed).ToList();
        foreach (var token in _tokens)
        {
            depth += token.ValueSpan switch { "(" => 1, ")" => -1, _ => 0 };
            if (current.Verb == "" && token.ValueSpan is not (";" or "(") && !token.Groups["comment"].Success)
            {
                current.Verb = token.Value.ToUpperInvariant();
            }

            // In a definition, $1 can be the argument of what is being defined.
            var isPlaceholder = token.Groups["number"].Success
                && (values.Count > 0 || current.Verb is not ("CREATE" or "PREPARE"));
            var filled = fillsStrings && token.Groups["text"] is { Success: true } text ? Fill(text, values) : null;
            if (!isPlaceholder && filled is null && (token.ValueSpan is not ";" || depth != 0))
            {
                continue;
            }

            current.Sql(_sql[at..token.Index]);
            at = token.Index + token.Length;
            if (filled is not null)
            {
                current.Value(new SqlValue(filled, TypeBefore(token)));
            }
            else if (isPlaceholder)
            {
                AddValue(current, token, ValueFor(token, values), plain[NumberOf(token) - 1]);
            }
            else
            {
                statements.Add(current);
                current = new Statement();
            }
        }

        statements.Add(current.Sql(_sql[at..]));
        statements.RemoveAll(statement => statement.Verb == "");
        return statements;
    }

    private static int NumberOf(Match token) => int.Parse(token.Groups["number"].Value, CultureInfo.InvariantCulture);

    private static string? TypeBefore(Match token) => token.Groups["type"] is { Success: true } it ? it.Value : null;

    private static JsonNode? ValueFor(Match token, IReadOnlyList<JsonNode?> values) => NumberOf(token) <= values.Count
        ? values[NumberOf(token) - 1]
        : throw new NodeException(
            $"The query uses ${NumberOf(token)}, but the number of query parameters is {values.Count}. "
            + "Add the rest in the node's options.");

    /// <summary>The content of a string with its placeholders filled in, or null if it has none.</summary>
    private static string? Fill(Group text, IReadOnlyList<JsonNode?> values)
    {
        var found = false;
        var filled = SqlTokens.Placeholder().Replace(text.Value.Replace("''", "'"), token =>
        {
            found |= NumberOf(token) <= values.Count;
            return NumberOf(token) <= values.Count ? Js.ToTextOrJson(ValueFor(token, values)) : token.Value;
        });
        return found ? filled : null;
    }

    private static IEnumerable<JsonNode?> Elements(JsonNode? value) => value switch
    {
        JsonArray elements => elements,
        JsonObject fields => fields.Select(field => field.Value),
        _ => [value],
    };

    private static string Names(JsonNode? value) => value switch
    {
        JsonObject fields => Statement.Quote(fields.Select(field => field.Key)),
        _ when Js.AsString(value) == "*" => "*",
        _ => Statement.Quote(Elements(value).Select(name => name is null ? "" : Js.ToText(name))),
    };

    private Match CastAfter(Match token) => SqlTokens.Cast().Match(_sql, token.Index + token.Length);

    private bool TakesList(Match token) => token.Groups["filter"].Value is ":csv" or ":list"
        || CastAfter(token).Groups["array"].Success
        || SqlTokens.Quantifier().IsMatch(_sql, token.Index);

    private Statement AddValue(Statement to, Match token, JsonNode? value, SqlValue plain) =>
        token.Groups["filter"].Value switch
        {
            _ when TypeBefore(token) is { } type => to.Value(new SqlValue(plain.Text, type)),
            ":name" or "~" => to.Sql(Names(value)),
            ":alias" => to.Sql(string.Join('.', Js.ToText(value).Split('.').Select(Statement.Quote))),
            ":raw" or "^" => to.Sql(Js.ToTextOrJson(value)),
            ":json" => to.Value(new SqlValue(value is null ? null : Js.Stringify(value))),
            ":csv" or ":list" when value is JsonArray { Count: 0 } => to.Sql("NULL"),
            ":csv" or ":list" => to.Each(Elements(value), ",", element => to.Value(SqlValue.Typed(element))),
            _ when CastAfter(token).Groups["json"].Success => to.Value(SqlValue.Of(value)),
            _ when value is JsonArray list && (TakesList(token) || !list.Any(element => element is JsonObject)) =>
                to.Value(SqlValue.OfArray(list)),
            _ => to.Value(plain),
        };
}
