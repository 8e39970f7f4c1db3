using System.Text;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Agents;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Running;

/// <summary>
/// Evaluates a node's expressions for one of its runs, in batches and only once something reads them.
/// </summary>
/// <param name="compiled">The node's parameters.</param>
/// <param name="context">The run, or null while compiling, when expressions have no value.</param>
internal sealed class ParameterSource(CompiledParameters compiled, NodeContext? context)
{
    private Dictionary<IReadOnlyList<Template>, (ScriptValue[,]? First, ScriptValue[,]? Others)>? _batches;

    public CompiledParameters Compiled => compiled;

    /// <summary>
    /// Many nodes read only the first item's parameters, so it is evaluated alone unless this is set.
    /// </summary>
    public bool ExpectsEveryItem { get; set; }

    public TimeZoneInfo TimeZone => context?.TimeZone ?? TimeZoneInfo.Utc;

    public Item? InputAt(int item) => context?.Items.ElementAtOrDefault(item);

    /// <summary>An expression's result, or any other value as it is.</summary>
    public ScriptValue Evaluate(JsonNode? value, int item, JsonObject? variables)
    {
        if (value is not JsonValue || !compiled.TryFindTemplate(value, out var index))
        {
            return ScriptValue.Of(value);
        }

        var result = Evaluate(compiled.Templates, index, item, variables);
        var refusal = compiled.DeclarationOf(value) is { } declared and ({ Gaps.Count: > 0 } or { Rule: not null })
            ? ParameterRules.FindGap(declared, result.Value, isOption: false)
                ?? ParameterRules.FindViolation(declared, result.Value, declared.Name)
            : null;
        return refusal is null || context is null ? result : throw new NodeException(refusal) { ItemIndex = item };
    }

    public bool IsFromModel(string text) => context?.ToolArguments is not null && FromAI.IsIn(text);

    public string Interpolate(
        JsonNode text,
        int item,
        JsonObject? variables,
        Func<JsonNode?, bool, string> spellOwn,
        Func<JsonNode?, bool, string> spellModels)
    {
        var (literals, templates) = compiled.SplitIntoPieces(text);
        var whole = new StringBuilder(literals[0]);
        for (var i = 0; i < templates.Count; i++)
        {
            var result = Evaluate(templates, i, item, variables);
            var spell = IsFromModel(templates[i].Text) ? spellModels : spellOwn;
            whole.Append(spell(result.Value, result.Kind != ScriptValueKind.Undefined)).Append(literals[i + 1]);
        }

        return whole.ToString();
    }

    private ScriptValue Evaluate(IReadOnlyList<Template> templates, int index, int item, JsonObject? variables)
    {
        if (context is null)
        {
            return ScriptValue.Undefined;
        }

        var result = variables is not null || item >= Math.Max(context.Items.Count, 1)
            ? context.Expressions.Evaluate([templates[index]], item, 1, variables)[0, 0]
            : EvaluateInBatch(context, templates, index, item);
        return result.Kind == ScriptValueKind.Error
            ? throw new NodeException(result.Error!) { ItemIndex = item }
            : result;
    }

    private ScriptValue EvaluateInBatch(NodeContext run, IReadOnlyList<Template> templates, int index, int item)
    {
        _batches ??= new(ReferenceEqualityComparer.Instance);
        var (first, others) = _batches.GetValueOrDefault(templates);
        var split = ExpectsEveryItem ? Math.Max(run.Items.Count, 1) : 1;
        if (item < split ? first is null : others is null)
        {
            _batches[templates] = (first, others) = item < split
                ? (run.Expressions.Evaluate(templates, 0, split), others)
                : (first, run.Expressions.Evaluate(templates, split, run.Items.Count - split));
        }

        return item < split ? first![item, index] : others![item - split, index];
    }
}
