using Wakeline.Nodes.Webhook;

namespace Wakeline.Nodes.Chat;

/// <summary>Answers a request to a chat's address, or turns it into the item of a run.</summary>
internal static class ChatCall
{
    private const string FilePrefix = "data";

    public static bool IsHosted(NodeContext context) => context.Parameters.Text("mode") == "hostedChat";

    public static async ValueTask<WebhookResult> ReceiveAsync(NodeContext context, WebhookRequest request)
    {
        var options = context.Parameters.Section("options");

        // The page holds the visitor's password, so no other page may read it.
        var cors = request.Method == "GET" ? null : Callers.CorsHeaders(request, options, IsHosted(context));
        try
        {
            return await DecideAsync(context, request, options) with { SharedHeaders = cors };
        }
        catch (BadRequestException error)
        {
            return new([], Replies.Error(error.Status, error.Message)) { SharedHeaders = cors };
        }
    }

    private static async Task<WebhookResult> DecideAsync(
        NodeContext context, WebhookRequest request, Parameters options)
    {
        if (request.Method == "OPTIONS")
        {
            return new([], Replies.Empty(204));
        }

        var admission = await Admission.DecideAsync(context, request, context.Parameters.Text("authentication"));
        if (admission.Refusal is { } refusal)
        {
            return new([], refusal.ToReply(Replies.Error));
        }

        if (request.Method == "GET")
        {
            var proof = admission.SecretHeader is { } header ? request.Headers[header] : null;
            return new([], ChatPage.For(context.Parameters, request.Url, proof));
        }

        var message = await ReadAsync(ContentEncoding.Unpack(request), options);
        var source = options.Text("loadPreviousSession");
        if (Js.AsString(message.Json["action"]) != "loadPreviousSession" || source == "manually")
        {
            return new([message]);
        }

        var history = source == "memory" ? await ChatHistory.LoadAsync(context, message.Json) : [];
        return new([], Replies.Of(200, new JsonObject { ["data"] = history }));
    }

    private static async Task<Item> ReadAsync(WebhookRequest request, Parameters options)
    {
        var body = await RequestBody.ReadAsync(request, options, FilePrefix);
        if (body.Json is not JsonObject json || body.Files?.ContainsKey(FilePrefix) is true)
        {
            throw new BadRequestException(
                422, "The body is not a message. Send JSON such as {\"sessionId\": \"1\", \"chatInput\": \"Hello\"}.");
        }

        if (body.Files is { } files)
        {
            RefuseUnwanted(files.Values, options);
            json["files"] = new JsonArray([.. files.Select(file => Describe(file.Key, file.Value))]);
        }

        return new Item(json) { Binary = body.Files };
    }

    private static void RefuseUnwanted(IEnumerable<BinaryData> files, Parameters options)
    {
        // Without the option, a page of the user's own may still offer to upload.
        if (!options.Boolean("allowFileUploads", fallback: true))
        {
            throw new BadRequestException(415, "This chat takes no files. Send the message without them.");
        }

        var types = AcceptedTypes.Read(options.Text("allowedFilesMimeTypes"));
        if (files.FirstOrDefault(file => !AcceptedTypes.Admit(types, file)) is { } wrong)
        {
            throw new BadRequestException(
                415, $"\"{wrong.FileName}\" has the wrong type. Choose a file of type {string.Join(", ", types)}.");
        }
    }

    private static JsonObject Describe(string key, BinaryData file) => new()
    {
        ["fileName"] = file.FileName,
        ["fileSize"] = file.FileSize,
        ["fileType"] = file.FileType,
        ["mimeType"] = file.MimeType,
        ["fileExtension"] = file.FileExtension,
        ["binaryKey"] = key,
    };
}
