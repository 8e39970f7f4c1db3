namespace Wakeline.Nodes.HttpRequest;

/// <summary>The server answered with a status that is not a success.</summary>
internal sealed class StatusException : NodeException
{
    private const int ExcerptLength = 300;

    private readonly HttpReply _reply;
    private readonly bool _parsesBody;

    public StatusException(HttpReply reply, bool parsesBody, bool isExplained = false)
        : base(isExplained ? new ServiceException(reply).Message : Describe(reply))
    {
        (_reply, _parsesBody) = (reply, parsesBody);
        Details = new() { ["httpCode"] = Js.Format(reply.Status), ["body"] = reply.ToJsonOrText() };
    }

    /// <summary>The fields of an error item. Workflows take them apart, so they have n8n's form and codes.</summary>
    public JsonObject ToJson(int itemIndex, bool withDetails)
    {
        var json = new JsonObject
        {
            ["error"] = new JsonObject
            {
                ["message"] = $"{_reply.Status} - {Js.Stringify(_parsesBody ? Details!["body"] : _reply.ToText())}",
                ["name"] = "AxiosError",
                ["code"] = _reply.Status / 100 == 4 ? "ERR_BAD_REQUEST" : "ERR_BAD_RESPONSE",
                ["status"] = _reply.Status,
            },
        };
        if (withDetails)
        {
            json["details"] = Fields.Merge(Details!, new()
            {
                ["message"] = Message,
                ["description"] = Js.AsString(FieldPath.Get(Details, "body.message")) ?? _reply.Reason,
                ["context"] = new JsonObject { ["itemIndex"] = itemIndex },
            });
        }

        return json;
    }

    private static string Describe(HttpReply reply)
    {
        var body = reply.DetectFormat() == "file" ? "" : reply.ToText().Trim();
        var excerpt = body.Length > ExcerptLength
            ? $"{string.Concat(body.EnumerateRunes().Take(ExcerptLength))}…"
            : body;
        return $"{reply.Address} answered {reply.Status} {reply.Reason}".TrimEnd()
            + (excerpt == "" ? "." : $": {excerpt.ReplaceLineEndings(" ")}");
    }
}
