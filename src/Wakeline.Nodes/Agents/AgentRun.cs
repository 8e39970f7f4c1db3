using Microsoft.Extensions.AI;
using Wakeline.Nodes.Agents.Memory;
using Wakeline.Nodes.Agents.Models;
using Wakeline.Nodes.Agents.Parsers;
using Wakeline.Nodes.Agents.Tools;

namespace Wakeline.Nodes.Agents;

/// <summary>An agent's work on one item. All that it learns comes from steps, so it can be replayed.</summary>
internal sealed class AgentRun(NodeContext context, int index, Func<Task> pause)
{
    public const int UsualIterations = 10;

    private const int MostIterations = 1000;

    /// <summary>Workflows compare the output with this.</summary>
    private const string GaveUp = "Agent stopped due to max iterations.";

    private static readonly string[] InstructionOptions = ["systemMessage", "prefix", "suffix", "suffixChat"];

    private readonly Model _model = new(context.SubNodes(Port.ChatModel, index), pause);
    private readonly Parser? _parser = Parser.Of(context, index);
    private readonly Conversation? _conversation = Conversation.Of(context, index);
    private readonly JsonArray _intermediateSteps = [];
    private readonly List<ChatMessage> _messages = [];

    private Parameters Options => context.ParametersFor(index).Section("options");

    /// <inheritdoc cref="ItemStart"/>
    public async Task<Func<Task<JsonObject>>> StartAsync()
    {
        var prompt = Prompts.Read(context.ParametersFor(index), "text");
        var tools = new Toolbox(context.SubNodes(Port.Tool, index), _parser?.AsTool());
        var instructions = InstructionOptions.Select(name => Options.Text(name))
            .Append(_parser is null ? "" : Parser.ToolInstructions)
            .Where(text => text != "")
            .ToList();
        _messages.AddRange(instructions.Count == 0 ? [] : [new(ChatRole.System, string.Join("\n\n", instructions))]);
        _messages.Add(new(ChatRole.User, [new TextContent(prompt), .. Prompts.Files(context.Items[index], Options)]));

        // A tool may park the run, which would lose an answer in flight, and a memory changes with the item before.
        if (tools.IsEmpty && _conversation is null)
        {
            await _model.AskAheadAsync(_messages, OptionsFor(0, tools));
        }

        return () => FinishAsync(prompt, tools);
    }

    private async Task<JsonObject> FinishAsync(string prompt, Toolbox tools)
    {
        if (_conversation is not null)
        {
            var history = await _conversation.LoadAsync(Options.WholeNumber("maxTokensFromMemory"));
            _messages.InsertRange(_messages.Count - 1, history);
        }

        var output = await ConverseAsync(tools);
        if (_conversation is not null)
        {
            var answer = _parser is null ? Js.ToText(output["output"]) : Js.Stringify(output);
            await _conversation.AddAsync(new ChatExchange(prompt, answer));
        }

        if (Options.Boolean("returnIntermediateSteps"))
        {
            output["intermediateSteps"] = _intermediateSteps;
        }

        return output;
    }

    private async Task<JsonObject> ConverseAsync(Toolbox tools)
    {
        var turns = Math.Clamp(Options.WholeNumber("maxIterations", UsualIterations), 1, MostIterations);
        for (var number = 0; number < turns; number++)
        {
            var turn = await _model.AskAsync(_messages, OptionsFor(number, tools));
            var final = _parser is null ? null : turn.Calls.FirstOrDefault(call => call.Name == Parser.ToolName);
            _messages.Add(turn.ToMessage());
            foreach (var call in turn.Calls.Where(call => call != final))
            {
                var result = await tools.CallAsync(call, _conversation?.SessionId ?? context.SessionId);
                _messages.Add(new(ChatRole.Tool, [new FunctionResultContent(call.Id, result)]));
                _intermediateSteps.Add(Describe(turn, call, result));
            }

            if (final is not null || turn.Calls.Count == 0)
            {
                var answer = final is null ? turn.Text : Js.Stringify(final.Arguments);
                return new() { ["output"] = _parser is null ? answer : await _parser.ParseAsync(answer) };
            }
        }

        return context.Version < 3 ? new() { ["output"] = GaveUp } : throw new NodeException(
            $"The model had no answer after {turns} turns. Raise \"maxIterations\", or give it a simpler task.");
    }

    private ChatOptions OptionsFor(int turn, Toolbox tools) => new()
    {
        Tools = tools.Declarations is [_, ..] declared ? [.. declared] : null,
        ToolMode = turn == 0 && !tools.IsEmpty && Options.Boolean("forceToolCallOnFirstIteration")
            ? ChatToolMode.RequireAny
            : null,
    };

    private static JsonObject Describe(Turn turn, RequestedCall call, string result) => new()
    {
        ["action"] = new JsonObject
        {
            ["tool"] = call.Name,
            ["toolInput"] = call.Arguments?.DeepClone(),
            ["toolCallId"] = call.Id,
            ["log"] = turn.Text,
        },
        ["observation"] = result,
    };
}
