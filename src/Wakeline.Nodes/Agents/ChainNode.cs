using Microsoft.Extensions.AI;
using Wakeline.Nodes.Agents.Models;
using Wakeline.Nodes.Agents.Parsers;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents;

internal sealed class ChainNode : Node
{
    private const int UsualBatch = 5;
    private const string FromSystem = "SystemMessagePromptTemplate";
    private const string FromHuman = "HumanMessagePromptTemplate";
    private const string FromModel = "AIMessagePromptTemplate";

    public override NodeDescription Description { get; } =
        AgentTypes.Root("chainLlm", "Basic LLM Chain", "Asks a language model once for each item.") with
        {
            Versions = [1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9],
            Inputs = Ports.From(parameters => AgentTypes.ModelPorts(parameters).Prepend(new Port())),
            Parameters =
            [
                Text("prompt", "={{ $json.input }}").Before(1.1),
                Text("prompt", "={{ $json.chat_input }}").Since(1.1).Before(1.3),
                Text("prompt", Prompts.FromChat).Since(1.3).Before(1.4),
                .. Prompts.Source(since: 1.4),
                Boolean("hasOutputParser").Unless(DisplayCondition.Version, 1, 1.1, 1.3),
                Boolean("needsFallback").Unless(DisplayCondition.Version, 1, 1.1, 1.3),
                FixedCollection(
                    "messages",
                    Rows(
                        "messageValues",
                        Options(
                            "type",
                            FromSystem,
                            [new(FromModel, "AI"), new(FromSystem, "System"), new(FromHuman, "User")]),
                        Options("messageType", "text", ["text", "imageBinary", "imageUrl"]).When("type", FromHuman),
                        Text("binaryImageDataKey", "data").When("messageType", "imageBinary"),
                        Text("imageUrl").Required().When("messageType", "imageUrl"),
                        Options("imageDetail", "auto", ["auto", "low", "high"]),
                        Text("message"))),
                Batches.Settings(UsualBatch).Since(1.7),
            ],
        };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => Batches.RunAsync(
        context,
        context.Parameters.Section("batching"),
        context.Version >= 1.7 ? UsualBatch : 1,
        (index, pause) => StartAsync(context, index, pause));

    private static async Task<Func<Task<JsonObject>>> StartAsync(NodeContext context, int index, Func<Task> pause)
    {
        var (parameters, parser) = (context.ParametersFor(index), Parser.Of(context, index));
        var prompt = Prompts.Read(parameters, context.Version < 1.4 ? "prompt" : "text");
        var messages = parameters.Rows("messages.messageValues")
            .Select(row => Read(row, context.Items[index]))
            .ToList();

        // The prompt joins an image that comes right before it.
        if (messages is not [.., { Contents: [not TextContent] }])
        {
            messages.Add(new ChatMessage { Role = ChatRole.User });
        }

        messages[^1].Contents.Add(new TextContent(parser is null ? prompt : $"{prompt}\n\n{parser.Instructions}"));
        var model = new Model(context.SubNodes(Port.ChatModel, index), pause);
        await model.AskAheadAsync(messages, new ChatOptions());
        return async () =>
        {
            var text = (await model.AskAsync(messages, new ChatOptions())).Text;
            return parser is not null ? new() { ["output"] = await parser.ParseAsync(text) }
                : context.Version >= 1.6 && model.AnswersInJson ? ToFields(AnswerJson.Read(text))
                : new() { ["text"] = text.Trim() };
        };
    }

    private static JsonObject ToFields(JsonNode? answer) => answer as JsonObject ?? new() { ["data"] = answer };

    private static ChatMessage Read(Parameters row, Item item) => (row.Text("type"), row.Text("messageType")) switch
    {
        (FromHuman, "imageUrl") => Show(row, new UriContent(row.Text("imageUrl"), "image/*")),
        (FromHuman, "imageBinary") => item.GetFile(row.Text("binaryImageDataKey")) is var file && Prompts.IsImage(file)
            ? Show(row, new DataContent(file.Content, file.MimeType))
            : throw new NodeException($"The file is of type {file.MimeType}. Give the model an image."),
        (FromHuman, _) => new(ChatRole.User, row.Text("message")),
        (FromModel, _) => new(ChatRole.Assistant, row.Text("message")),
        _ => new(ChatRole.System, row.Text("message")),
    };

    private static ChatMessage Show(Parameters row, AIContent image)
    {
        image.AdditionalProperties = new() { ["detail"] = row.Text("imageDetail") };
        return new ChatMessage(ChatRole.User, [image]);
    }
}
