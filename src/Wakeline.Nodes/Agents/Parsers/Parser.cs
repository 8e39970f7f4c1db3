using System.Text.RegularExpressions;
using Microsoft.Extensions.AI;
using Wakeline.Nodes.Agents.Models;

namespace Wakeline.Nodes.Agents.Parsers;

/// <summary>One item's output parser: a schema, and perhaps a model that mends what does not fit.</summary>
internal sealed partial class Parser
{
    /// <summary>Users' own prompts name it.</summary>
    public const string ToolName = "format_final_json_response";

    public const string ToolInstructions =
        $"Give your final answer by calling the tool {ToolName}, once, when you need no other tool any more.";

    private const string UsualRepairPrompt =
        "An answer was written to these instructions:\n\n{instructions}\n\nThis is the answer:\n\n{completion}\n\n"
        + "It was refused: {error}\n\nWrite it again so that it follows the instructions, keeping what it says.";

    private const int ProblemsShown = 5;

    private static readonly string[] Definitions = ["$defs", "definitions"];

    private readonly AttachedNode _node;
    private readonly Parser? _inner;
    private readonly JsonObject _schema;

    private Parser(AttachedNode node)
    {
        (_node, _inner) = (node, Of(node.Context, 0));
        _schema = _inner?._schema ?? StructuredParserNode.SchemaOf(node.Context.Parameters);
    }

    /// <summary>What a model without tools is told.</summary>
    public string Instructions =>
        $"Answer with one JSON value that is valid by this JSON Schema, and nothing else:\n{Js.Stringify(Wrapped())}";

    /// <summary>Null if the node has no parser.</summary>
    public static Parser? Of(NodeContext context, int item) => context.SubNodes(Port.OutputParser, item) switch
    {
        [] => null,
        [{ Node: StructuredParserNode or AutoFixingParserNode } node, ..] => new(node),
        [var other, ..] => throw new NodeException($"\"{other.Context.Name}\" is not a parser. Attach one that is."),
    };

    public static NodeException Misplaced() => new("A parser takes no items. Attach it to an agent or a chain.");

    public ToolDefinition AsTool() => new(ToolName, "Hands in your final answer. Call it last.", Wrapped());

    /// <exception cref="NodeException">The answer does not fit, mended or not.</exception>
    public async Task<JsonNode?> ParseAsync(string answer)
    {
        try
        {
            return await ParseOnceAsync(answer);
        }
        catch (NodeException refusal) when (_node.Context.SubNodes(Port.ChatModel) is [_, ..] models)
        {
            var template = _node.Context.Parameters.Text(_inner is null ? "prompt" : "options.prompt");
            var prompt = Slots().Replace(template == "" ? UsualRepairPrompt : template, slot => slot.Value switch
            {
                "{instructions}" => Instructions,
                "{completion}" => answer,
                _ => refusal.Message,
            });
            var mended = await new Model(models, () => Task.CompletedTask)
                .AskAsync([new(ChatRole.User, prompt)], new());
            return await ParseOnceAsync(mended.Text);
        }
    }

    [GeneratedRegex(@"\{(?:instructions|completion|error)\}")]
    private static partial Regex Slots();

    private async Task<JsonNode?> ParseOnceAsync(string answer) => _inner is not null
        ? await _inner.ParseAsync(answer)
        : (await _node.StepAsync(() => Task.FromResult(Check(AnswerJson.Read(answer)))))["output"]?.DeepClone();

    /// <summary>Models leave the wrapper out now and then, and now and then add a second.</summary>
    private JsonObject Check(JsonNode? answer)
    {
        var hasOwnOutput = FieldPath.Get(_schema, "properties.output") is not null;
        var once = Unwrap(answer);
        JsonNode?[] readings = hasOwnOutput ? [once, answer] : [Unwrap(once)];
        var (rule, problems) = (new SchemaRule(_schema), new List<ValidationProblem>());
        foreach (var value in readings.Select(reading => reading?.DeepClone()))
        {
            Schemas.Prune(value, _schema);
            if (rule.Validate(value) is not [_, ..] found)
            {
                return new JsonObject { ["output"] = value };
            }

            problems.AddRange(problems.Count == 0 ? found.Take(ProblemsShown) : []);
        }

        throw new NodeException($"The model's answer does not fit the schema. {string.Join(' ', problems)}");
    }

    private static JsonNode? Unwrap(JsonNode? answer) =>
        answer is JsonObject fields && fields.TryGetPropertyValue("output", out var inner) ? inner : answer;

    /// <summary>A tool's arguments must be an object, whatever the answer is. References start at the top.</summary>
    private JsonObject Wrapped()
    {
        var inner = _schema.DeepClone().AsObject();
        var wrapper = Schemas.ForObject(new() { ["output"] = inner }, ["output"]);
        foreach (var name in Definitions.Where(inner.ContainsKey))
        {
            wrapper[name] = inner[name]?.DeepClone();
            inner.Remove(name);
        }

        return wrapper;
    }
}
