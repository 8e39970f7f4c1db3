namespace Wakeline.Nodes.Webhook;

/// <summary>Turns a call into an item, for the Webhook node and for a Wait that a webhook ends.</summary>
internal static class WebhookCall
{
    /// <param name="context">The node.</param>
    /// <param name="request">The call.</param>
    /// <param name="authentication">The way in which callers must prove who they are.</param>
    /// <param name="pathValues">What the item has as <c>params</c>.</param>
    public static async ValueTask<WebhookResult> ReceiveAsync(
        NodeContext context,
        WebhookRequest request,
        string authentication,
        IReadOnlyDictionary<string, string> pathValues)
    {
        var options = context.Parameters.Section("options");
        var cors = Callers.CorsHeaders(request, options);
        if (request.Method == "OPTIONS")
        {
            return Answer(Replies.Empty(204));
        }

        var admission = await Admission.DecideAsync(context, request, authentication);
        if (admission.Refusal is { } refusal)
        {
            return Answer(refusal.ToReply(Replies.Error));
        }

        try
        {
            var body = await RequestBody.ReadAsync(ContentEncoding.Unpack(request), options);
            var item = ToItem(request, body, admission, pathValues);
            return IsWanted(item, options)
                ? new([item], WebhookResponse.OnReceipt(context.Parameters)) { SharedHeaders = cors }
                : Answer(Replies.Of(200, new JsonObject { ["message"] = "Webhook call received" }));
        }
        catch (BadRequestException error)
        {
            return Answer(Replies.Error(error.Status, error.Message));
        }

        WebhookResult Answer(WebhookReply reply) => new([], reply) { SharedHeaders = cors };
    }

    public static JsonObject ToJson(IEnumerable<KeyValuePair<string, string>> values, string? except = null)
    {
        var fields = new JsonObject();
        foreach (var (name, value) in values)
        {
            if (name != except)
            {
                fields[name] = value;
            }
        }

        return fields;
    }

    private static Item ToItem(
        WebhookRequest request,
        RequestBody body,
        Admission admission,
        IReadOnlyDictionary<string, string> pathValues)
    {
        var json = new JsonObject
        {
            ["headers"] = ToJson(request.Headers, except: admission.SecretHeader),
            ["params"] = ToJson(pathValues),
            ["query"] = UrlEncodedFields.ReadQuery(request.Url.Query),
            ["body"] = body.Json,
            ["webhookUrl"] = request.Url.GetLeftPart(UriPartial.Path),
            ["executionMode"] = "production",
        };
        if (admission.Claims is { } claims)
        {
            json["jwtPayload"] = claims;
        }

        return new Item(json) { Binary = body.Files };
    }

    private static bool IsWanted(Item item, Parameters options)
    {
        try
        {
            return !options.IsExpression("onlyRunIf")
                || options.With(new() { ["$json"] = item.CloneJson() }).Boolean("onlyRunIf");
        }
        catch (NodeException)
        {
            // A broken filter must not lose calls.
            return true;
        }
    }
}
