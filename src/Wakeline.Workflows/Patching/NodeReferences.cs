using System.Text;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Patching;

/// <summary>Finds the JavaScript in a workflow's parameters, and makes it follow a node's new name.</summary>
internal sealed class NodeReferences(string oldName, string newName)
{
    private readonly ScriptReferences _scripts = new(oldName, newName);

    public void Rewrite(Graph graph)
    {
        foreach (var node in graph.Nodes.Where(each => each["parameters"] is not null))
        {
            var type = Js.ToText(node["type"]).Split('.')[^1];
            var parameters = Graph.ObjectAt(node, "parameters");
            foreach (var value in TextsIn(parameters).ToList())
            {
                var text = Js.AsString(value)!;
                var rewritten = (type, value.Parent is JsonObject ? value.GetPropertyName() : null) switch
                {
                    ("stickyNote", _) => text,
                    _ when Template.IsTemplate(text) => InTemplate(text),
                    (_, "jsCode" or "functionCode") when value.Parent == parameters => _scripts.Rewrite(text),

                    // These fill in their braces without a leading "=".
                    ("postgres" or "neon" or "merge" or "mySql" or "microsoftSql", "query") => InTemplate(text),
                    ("postgres" or "neon", "queryReplacement") => InTemplate(text),
                    ("html" or "form" or "formTrigger" or "wait", "html") => InTemplate(text),
                    _ => text,
                };
                if (rewritten != text)
                {
                    value.ReplaceWith(rewritten);
                }
            }
        }
    }

    private static IEnumerable<JsonNode> TextsIn(JsonNode? value) => value switch
    {
        JsonObject fields => fields.SelectMany(field => TextsIn(field.Value)),
        JsonArray elements => elements.SelectMany(TextsIn),
        _ => Js.AsString(value) is null ? [] : [value!],
    };

    private string InTemplate(string template)
    {
        var result = new StringBuilder();
        var position = 0;
        while (TemplateText.FindUnescaped(template, "{{", position) + 2 is var start && start < template.Length)
        {
            var end = TemplateText.FindUnescaped(template, "}}", start);
            result.Append(template[position..start]).Append(InExpression(template[start..end]));
            position = end;
        }

        return result.Append(template[position..]).ToString();
    }

    private string InExpression(string written)
    {
        var code = written.Replace(@"\}}", "}}", StringComparison.Ordinal);

        // At the start of a statement a brace would open a block, but here it opens an object.
        var isObject = code.AsSpan().TrimStart().StartsWith('{');
        var rewritten = isObject ? _scripts.Rewrite($"({code}\n)")[1..^2] : _scripts.Rewrite(code);
        return rewritten == code ? written : rewritten.Replace("}}", @"\}}", StringComparison.Ordinal);
    }
}
