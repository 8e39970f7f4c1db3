namespace Wakeline.Nodes.HttpRequest.Credentials;

/// <summary>Sends a node's requests with one credential, or with none. It is thread-safe.</summary>
internal sealed class Caller(NodeContext context, ServiceClient service, Login? login)
{
    /// <summary>A blank type stands for no credential.</summary>
    public static async Task<Caller> ForAsync(NodeContext context, string type)
    {
        if (type == "")
        {
            return new Caller(context, await ServiceClient.ForAsync(context), login: null);
        }

        var kind = FindKind(type) ?? throw new NodeException(FindGap(type)!);
        var service = await ServiceClient.ForAsync(context, type);
        var fields = service.Credential;
        var tokens = kind == GenericKinds.OAuth2 ? context.GetAccessTokens(type, fields) : null;
        var proof = kind == GoogleAccount.Kind
            ? await GoogleAccount.ProveAsync(context, new(fields))
            : kind.Prove(new(fields));
        var login = new Login(proof, new AllowedDomains(new(fields)), tokens);
        return new Caller(context, service, login);
    }

    /// <summary>Why a type of credential cannot be sent, or null if it can.</summary>
    public static string? FindGap(string type) => FindKind(type) is null
        ? $"Sending a credential of type {type} is not implemented. Put its secret in a generic type, such as "
            + "httpHeaderAuth or oAuth2Api."
        : null;

    /// <summary>The credential is meant for the origin of <paramref name="home"/>, the node's own URL.</summary>
    public Task<HttpReply> SendAsync(Request request, string idempotencyKey, string home)
    {
        if (login?.Proof.Body is { } json && Js.Parse(json) is JsonObject fields)
        {
            request = request with { Body = request.Body?.With(fields) ?? new JsonBody(fields) };
        }

        // As in n8n, nothing is paced or repeated unless the node or its credential asks for it.
        var (call, rules) = (request.ToCall(idempotencyKey), request.Rules ?? SendRules.Default);
        return request.Rules is null && service.Limit is null
            ? SendOnceAsync(call, home)
            : service.SendAsync(call, rules, request.Item, each => SendOnceAsync(each, home));
    }

    private static HttpKind? FindKind(string type) =>
        GenericKinds.All.Concat(AppKinds.All).FirstOrDefault(kind => kind.Type == type)
        ?? (type.EndsWith("OAuth2Api", StringComparison.Ordinal) ? GenericKinds.OAuth2 : null);

    private async Task<HttpReply> SendOnceAsync(HttpCall call, string home)
    {
        if (login is null)
        {
            return await call.SendAsync(context.Host.Http, context.Cancellation);
        }

        using var handler = new LoginHandler(context.Host.Http, context.Host.Time, login, home, call.ForwardsKeys);
        using var http = new HttpMessageInvoker(handler, disposeHandler: false);
        var reply = await call.SendAsync(http, context.Cancellation);
        return reply.IsSuccess ? reply : login.Mask.Hide(reply);
    }
}
