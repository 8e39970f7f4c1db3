using System.Text.RegularExpressions;
using Wakeline.Nodes.Postgres.Sql;

namespace Wakeline.Nodes.Postgres;

/// <summary>Reads a node's query and the values for its placeholders.</summary>
internal static partial class UserQuery
{
    /// <summary>Stands for an expression while the list is cut at the commas that the user typed.</summary>
    private const string Slot = "\0";

    public static NodeHint PastingWarning { get; } = new(
        "The results of {{ }} in a query become SQL. Pass values as query parameters ($1, $2) instead.")
    {
        IsWarning = true,
        Conditions = [new("operation", ConditionTest.OneOf, "executeQuery"), new("query", ConditionTest.Matches, "{{")],
    };

    public static SqlScript ScriptOf(Parameters parameters) => new(IsLeftToModel(parameters)
        ? parameters.Interpolate("query", Paste)
        : parameters.Interpolate("query", Paste, spellModels: (_, _) => "NULL"));

    public static Job Plan(Parameters parameters, string valuesPath)
    {
        var takesModelsValues = parameters.IsFromModel("query") && !IsLeftToModel(parameters);
        var script = ScriptOf(parameters);
        if (script.PastesValues && (takesModelsValues || parameters.IsFromModel(valuesPath)))
        {
            throw new NodeException("What a model writes cannot become SQL. Take the :raw filter out of the query.");
        }

        var values = ValuesFor(script, parameters, valuesPath);
        if (parameters.Boolean("options.replaceEmptyStrings"))
        {
            values = values.ConvertAll(value => Js.AsString(value) == "" ? null : value);
        }

        var statements = script.Bind(values, !parameters.Boolean("options.treatQueryParametersInSingleQuotesAsText"));
        return Plan(takesModelsValues ? BindModelsValues(parameters, values) : statements);
    }

    public static Job Plan(List<Statement> statements)
    {
        if (statements.Count == 0)
        {
            throw new NodeException("The query is empty. Write a statement in it.");
        }

        var last = statements.FindLast(each => each.Verb is "BEGIN" or "START" or "COMMIT" or "END" or "ROLLBACK");
        return last?.Verb is "BEGIN" or "START"
            ? throw new NodeException(
                "The query begins a transaction and does not end it, and none can outlast its node. Add COMMIT.")
            : new Job(statements) { IsUsers = true };
    }

    /// <summary>A query that is nothing but <c>$fromAI</c> asks for the model's SQL, and not for a value.</summary>
    private static bool IsLeftToModel(Parameters parameters) => parameters.IsFromModel("query")
        && parameters.Interpolate("query", Paste, spellModels: (_, _) => Slot).Trim().TrimEnd(';') == Slot;

    /// <summary>What a model wrote gets placeholders of its own, after those that the query has.</summary>
    private static List<Statement> BindModelsValues(Parameters parameters, List<JsonNode?> values)
    {
        var script = new SqlScript(parameters.Interpolate("query", Paste, (result, _) =>
        {
            values.Add(result);

            // That filter changes nothing, but keeps a digit or a filter that follows from joining the placeholder.
            return $"${values.Count}#";
        }));
        return !script.HidesPlaceholders ? script.Bind(values) : throw new NodeException(
            "What a model writes is bound as a value, so $fromAI() cannot stand in a quoted name, an E'' string or a "
            + "$$ block. For a name, pass it as a query parameter and write $1:name.");
    }

    private static string Paste(JsonNode? result, bool exists) => result switch
    {
        JsonObject => Js.Stringify(result),
        JsonArray elements when elements.Any(element => element is JsonObject) => Js.Stringify(result),
        _ => exists ? Js.ToText(result) : "",
    };

    private static List<JsonNode?> ValuesFor(SqlScript script, Parameters parameters, string path)
    {
        if (parameters.Raw(path) is JsonArray)
        {
            return [.. parameters.Value(path)!.AsArray()];
        }

        var results = new Queue<JsonNode?>();
        var list = parameters.Interpolate(path, (result, _) =>
        {
            results.Enqueue(result);
            return Slot;
        });
        return list.Trim() switch
        {
            "" => [],
            Slot when results.Peek() is JsonArray array => IsOneValue(array, script) ? [array] : [.. array],
            Slot when script.ValuesNeeded > 1 && Js.AsString(results.Peek()) is { } joined => Split(joined, script),
            _ => [.. list.Split(',').Select(piece => Assemble(piece.Trim(), results))],
        };
    }

    /// <summary>An array is a value for each placeholder, unless it is what the one in ANY($1) asks for.</summary>
    private static bool IsOneValue(JsonArray array, SqlScript script) =>
        script.NeedsOneList && !(array is [var only] && (only is JsonArray || Js.AsString(only) is ['{', .., '}']));

    private static List<JsonNode?> Split(string joined, SqlScript script) =>
        joined.Split(',', StringSplitOptions.TrimEntries) is var pieces && pieces.Length <= script.ValuesNeeded
            ? [.. pieces]
            : throw new NodeException(
                $"The query takes {script.ValuesNeeded} parameters, but their text has {pieces.Length} parts "
                + "between commas. Give them as an array, as in {{ [$json.a, $json.b] }}.");

    /// <summary>Numbers and flags in a list are text, so that they suit a column of any type.</summary>
    private static JsonNode? Assemble(string piece, Queue<JsonNode?> results) => piece == Slot
        ? results.Dequeue() switch
        {
            JsonValue scalar => Js.ToTextOrJson(scalar),
            var other => other,
        }
        : Slots().Replace(piece, _ => results.Dequeue() is { } result ? Js.ToTextOrJson(result) : "");

    [GeneratedRegex(Slot)]
    private static partial Regex Slots();
}
