using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Scripting;

/// <summary>Evaluates, without V8, the templates that are made of text and plain field reads.</summary>
internal static class DirectEvaluation
{
    /// <summary>What V8 would give for the item, or null if V8 must be asked.</summary>
    public static ScriptValue? TryEvaluate(Template template, IScriptHost host, int itemIndex)
    {
        if (template.SyntaxError is { } error)
        {
            return ScriptValue.Failed(error);
        }

        if (template.Parts is [{ Script: { } alone }])
        {
            var field = alone.Field?.Read(host, itemIndex);
            return field is { Value: { } attached } ? ScriptValue.Of(attached.DeepClone()) : field;
        }

        var text = new StringBuilder();
        foreach (var part in template.Parts)
        {
            var printed = part.Script is null ? part.Text
                : part.Script.Field?.Read(host, itemIndex) is { } read ? Print(read.Value)
                : null;
            if (printed is null)
            {
                return null;
            }

            text.Append(printed);
        }

        return ScriptValue.Of(text.ToString());
    }

    private static string? Print(JsonNode? value) => value?.GetValueKind() switch
    {
        null => "",
        JsonValueKind.True => "true",
        JsonValueKind.False => "false",
        JsonValueKind.String => value.AsValue().TryGetValue(out string? text) ? text : null,
        JsonValueKind.Number => value.ToJsonString() is var digits && IsPlainInteger(digits) ? digits : null,
        _ => null,
    };

    private static bool IsPlainInteger(string number) => number != "-0" && !number.AsSpan().ContainsAny(".eE");
}
