using Wakeline.Nodes.FileContent;

namespace Wakeline.Nodes.HttpRequest;

/// <summary>How replies become items.</summary>
/// <param name="Format"><c>autodetect</c>, <c>json</c>, <c>text</c> or <c>file</c>.</param>
internal sealed record ReplyReading(string Format)
{
    private const string Readable = "application/json,text/html,application/xhtml+xml,application/xml,text/*;q=0.9";

    /// <summary>For a request whose node has no options for its answer.</summary>
    public static ReplyReading Plain { get; } = new("autodetect")
    {
        Property = "data",
        IsFull = false,
        AcceptsAnyStatus = false,
        SplitsArrays = false,
    };

    /// <summary>Where text or a file goes.</summary>
    public required string Property { get; init; }

    public required bool IsFull { get; init; }

    public required bool AcceptsAnyStatus { get; init; }

    public required bool SplitsArrays { get; init; }

    /// <summary>Whether text that is JSON is parsed all the same, as the first versions do.</summary>
    public bool ParsesText { get; init; }

    /// <summary>Whether a failure is put in plain words, instead of quoting the body.</summary>
    public bool ExplainsFailures { get; init; }

    public string Accept => Format switch
    {
        "json" => "application/json,text/*;q=0.99",
        "text" => $"{Readable}, */*;q=0.1",
        _ => $"{Readable}, image/*;q=0.8, */*;q=0.7",
    };

    public void CheckStatus(HttpReply reply)
    {
        if (!reply.IsSuccess && !AcceptsAnyStatus)
        {
            throw new StatusException(reply, parsesBody: Format == "json", ExplainsFailures);
        }
    }

    /// <summary>The items for one reply, each linked to the input item.</summary>
    public IEnumerable<Item> ToItems(HttpReply reply, Item input)
    {
        Item Linked(JsonObject json) => new(json) { Links = input.Links };

        switch (Format == "autodetect" ? reply.DetectFormat() : Format)
        {
            case "file":
                var carrier = IsFull ? input with { Json = WithStatus([], reply) } : input;
                return [carrier.WithFile(Property, reply.ToFile())];
            case "text":
                var text = ParsesText ? reply.ToJsonOrText() : reply.ToText();
                JsonObject fields = reply.Body.IsEmpty ? [] : new() { [Property] = text };
                return [Linked(IsFull ? WithStatus(fields, reply) : fields)];
            default:
                var value = Parse(reply);
                return IsFull ? [Linked(WithStatus(new() { ["body"] = value }, reply))]
                    : SplitsArrays && value is JsonArray elements
                        ? ItemFields.Detach(elements).Select(ItemFields.From).Select(Linked)
                    : [Linked(ItemFields.From(value))];
        }
    }

    private static JsonObject WithStatus(JsonObject fields, HttpReply reply)
    {
        fields["headers"] = reply.HeadersToJson();
        fields["statusCode"] = reply.Status;
        fields["statusMessage"] = reply.Reason;
        return fields;
    }

    private JsonNode? Parse(HttpReply reply)
    {
        var text = reply.ToText();
        if (string.IsNullOrWhiteSpace(text))
        {
            return new JsonObject();
        }

        if (Js.TryParse(text, out var value))
        {
            // Some servers encode their JSON twice.
            return Js.AsString(value) is ['{' or '[', ..] inner && Js.TryParse(inner, out var twice) ? twice : value;
        }

        return AcceptsAnyStatus && !reply.IsSuccess
            ? text
            : throw new NodeException(
                $"The answer of {reply.Address} is not valid JSON. Set \"responseFormat\" to read it as text.");
    }
}
