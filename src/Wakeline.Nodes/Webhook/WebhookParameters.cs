using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Webhook;

/// <summary>The parameters that the Webhook and Wait nodes have in common.</summary>
internal static class WebhookParameters
{
    public static IReadOnlyList<Choice> Methods { get; } = ["DELETE", "GET", "HEAD", "PATCH", "POST", "PUT"];

    public static IReadOnlyList<Choice> ResponseModes { get; } = ["onReceived", "lastNode", "responseNode"];

    public static IReadOnlyList<Parameter> LastNodeResponse { get; } =
    [
        Options("responseData", "firstEntryJson", ["allEntries", "firstEntryJson", "firstEntryBinary", "noData"])
            .When("responseMode", "lastNode"),
        Text("responseBinaryPropertyName", "data").Required().When("responseData", "firstEntryBinary"),
    ];

    public static IReadOnlyList<Parameter> CallerOptions { get; } =
    [
        Boolean("ignoreBots").Described("Whether callers that are not browsers, curl among them, are refused."),
        Text("ipWhitelist").Titled("IP Allow List").Described("Addresses or CIDR ranges, with commas between them."),
    ];

    public static IReadOnlyList<Parameter> CommonOptions { get; } =
    [
        .. CallerOptions,
        Boolean("binaryData").Before(1.1).Described("Whether the body becomes a file, whatever its type."),
        Text("binaryPropertyName", "data").Described("Where the body's file goes. A form's files are numbered."),
        Boolean("rawBody").Described("Whether the item also has the body's exact bytes, as the file \"data\"."),
        Text("onlyRunIf").Described("An expression about the call in $json. If it is false, the call is dropped."),
        Boolean("noResponseBody").When("/responseMode", "onReceived"),
        Text("responseData").When("/responseMode", "onReceived"),
        Text("responseContentType").When("/responseData", "firstEntryJson"),
        Text("responsePropertyName", "data").When("/responseData", "firstEntryJson"),
        Replies.HeadersOption,
    ];
}
