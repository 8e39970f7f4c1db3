using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Scripting;

/// <summary>The results of some templates for a range of items, filled directly where that is possible.</summary>
internal sealed class TemplateBatch(IScriptHost host, IReadOnlyList<Template> templates, int firstItem, int itemCount)
{
    private readonly ScriptValue[,] _results = new ScriptValue[itemCount, templates.Count];

    public ScriptValue[,] Evaluate(ScriptPool pool, JsonObject? variables, CancellationToken cancellation)
    {
        var redefinesData = variables is not null && (variables.ContainsKey("$json") || variables.ContainsKey("$"));
        List<int> columns = [.. Enumerable.Range(0, templates.Count).Where(at => redefinesData || !FillDirectly(at))];
        if (columns.Count > 0 && itemCount > 0)
        {
            using var call = new ScriptCall(pool, host, cancellation)
            {
                Templates = [.. columns.Select(column => templates[column])],
            };
            var cells = call.Begin("evaluate", writer => WriteRequest(writer, call, variables));
            call.End(call.Templates.Any(template => template.MayWrite));
            FillFromV8(cells, columns, call.Items);
        }

        return _results;
    }

    private bool FillDirectly(int column)
    {
        for (var row = 0; row < itemCount; row++)
        {
            if (DirectEvaluation.TryEvaluate(templates[column], host, firstItem + row) is not { } value)
            {
                return false;
            }

            _results[row, column] = value;
        }

        return true;
    }

    private void WriteRequest(Utf8JsonWriter writer, ScriptCall call, JsonObject? variables)
    {
        writer.WriteNumber("firstItem", firstItem);
        writer.WriteNumber("itemCount", itemCount);
        writer.WritePropertyName("variables");
        writer.WriteRawValue(variables is null ? "{}" : call.Items.SendJson(variables), skipInputValidation: true);
        writer.WriteStartArray("templates");
        foreach (var template in call.Templates)
        {
            writer.WriteNumberValue(template.Id);
        }

        writer.WriteEndArray();
    }

    /// <summary>Reads a flat list in which each result is a kind followed by a value, item after item.</summary>
    private void FillFromV8(JsonElement cells, List<int> columns, ItemTransfer items)
    {
        var input = host.Inputs is [var first, ..] ? first : [];
        var cell = cells.EnumerateArray();
        JsonElement Next() => cell.MoveNext() ? cell.Current : throw new ScriptException("A result is missing.");

        for (var row = 0; row < itemCount; row++)
        {
            var source = firstItem + row < input.Count ? input[firstItem + row] : null;
            foreach (var column in columns)
            {
                var kind = (ScriptValueKind)Next().GetInt32();
                _results[row, column] = kind switch
                {
                    ScriptValueKind.Error => ScriptValue.Failed(Next().GetString()!),
                    ScriptValueKind.NotFinite => new ScriptValue(kind) { Spelling = Next().GetString() },
                    _ => new ScriptValue(kind, items.ReceiveJson(Next(), source)),
                };
            }
        }
    }
}
