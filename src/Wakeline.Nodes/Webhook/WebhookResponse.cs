namespace Wakeline.Nodes.Webhook;

/// <summary>The answers that a node gives by its own <c>responseMode</c>.</summary>
internal static class WebhookResponse
{
    private static readonly WebhookReply Started =
        Replies.Of(200, new JsonObject { ["message"] = "Workflow was started" });

    /// <summary>The answer to give at once, or null if it is left to the run.</summary>
    public static WebhookReply? OnReceipt(Parameters parameters)
    {
        if (parameters.Text("responseMode") != "onReceived")
        {
            return null;
        }

        var reply = parameters.Boolean("options.noResponseBody") ? Replies.Of(200, null)
            : parameters.Text("options.responseData") != "" ? Replies.Of(200, parameters.Value("options.responseData"))
            : Started;
        return Finish(reply, parameters);
    }

    /// <summary>The last node's output, if that is what the node answers with and the run has not failed.</summary>
    public static WebhookReply? AtRest(Parameters parameters, RunAtRest run)
    {
        if (parameters.Text("responseMode") != "lastNode" || run.Error is not null)
        {
            return null;
        }

        var (data, items) = (parameters.Text("responseData"), run.LastOutput);
        var property = parameters.Text("responseBinaryPropertyName");
        return data switch
        {
            "noData" => Finish(Replies.Of(200, null), parameters),
            "allEntries" => Finish(Replies.Of(200, new JsonArray([.. items.Select(i => i.CloneJson())])), parameters),
            _ when items.Count == 0 => Replies.Error(500, "The workflow's last node gave no item to answer with."),
            "firstEntryBinary" => items[0].Binary?.GetValueOrDefault(property) is { } file
                ? Finish(Replies.File(200, file), parameters)
                : Replies.Error(500, $"The workflow's last node gave no file in \"{property}\" to answer with."),
            _ => Finish(FromFields(items[0].Json, parameters.Section("options")), parameters),
        };
    }

    private static WebhookReply FromFields(JsonObject json, Parameters options)
    {
        var (path, type) = (options.Text("responsePropertyName"), options.Text("responseContentType"));
        var reply = Replies.Of(200, path == "" ? json : FieldPath.Get(json, path));
        return type == "" ? reply : reply.With(Replies.ContentType, type);
    }

    private static WebhookReply Finish(WebhookReply reply, Parameters parameters) =>
        reply.With(Replies.ReadHeaders(parameters.Section("options"))) with
        {
            Status = Replies.CheckStatus(StatusOf(parameters)),
        };

    private static int StatusOf(Parameters parameters)
    {
        if (parameters.Has("responseCode"))
        {
            return parameters.WholeNumber("responseCode", 200);
        }

        var chosen = parameters.Section("options.responseCode.values");
        return chosen.WholeNumber(chosen.Text("responseCode") == "customCode" ? "customCode" : "responseCode", 200);
    }
}
