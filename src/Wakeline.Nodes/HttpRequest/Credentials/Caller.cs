namespace Wakeline.Nodes.HttpRequest.Credentials;

/// <summary>Sends a node's requests with one credential, or with none. It is thread-safe.</summary>
internal sealed class Caller(NodeContext context, Login? login)
{
    /// <summary>A blank type stands for no credential.</summary>
    public static async Task<Caller> ForAsync(NodeContext context, string type)
    {
        if (type == "")
        {
            return new Caller(context, login: null);
        }

        var kind = FindKind(type) ?? throw new NodeException(FindGap(type)!);
        var fields = await context.GetCredentialAsync(type);
        var tokens = kind == GenericKinds.OAuth2 ? context.GetAccessTokens(type, fields) : null;
        return new Caller(context, new Login(kind.Prove(new(fields)), new AllowedDomains(new(fields)), tokens));
    }

    /// <summary>Why a type of credential cannot be sent, or null if it can.</summary>
    public static string? FindGap(string type) => FindKind(type) is null
        ? $"Sending a credential of type {type} is not implemented. Put its secret in a generic type, such as "
            + "httpHeaderAuth or oAuth2Api."
        : null;

    /// <summary>The credential is meant for the origin of <paramref name="home"/>, the node's own URL.</summary>
    public Task<HttpReply> SendAsync(Request request, string idempotencyKey, string home)
    {
        if (login is null)
        {
            return request.ToCall(idempotencyKey).SendAsync(context.Host.Http, context.Cancellation);
        }

        if (login.Proof.Body is { } json && Js.Parse(json) is JsonObject fields)
        {
            request = request with { Body = request.Body?.With(fields) ?? new JsonBody(fields) };
        }

        return SendAsync(request.ToCall(idempotencyKey), login, home);
    }

    private static HttpKind? FindKind(string type) =>
        GenericKinds.All.Concat(AppKinds.All).FirstOrDefault(kind => kind.Type == type)
        ?? (type.EndsWith("OAuth2Api", StringComparison.Ordinal) ? GenericKinds.OAuth2 : null);

    private async Task<HttpReply> SendAsync(HttpCall call, Login login, string home)
    {
        using var handler = new LoginHandler(context.Host.Http, login, home, call.ForwardsKeys);
        using var http = new HttpMessageInvoker(handler, disposeHandler: false);
        var reply = await call.SendAsync(http, context.Cancellation);
        return reply.IsSuccess ? reply : login.Mask.Hide(reply);
    }
}
