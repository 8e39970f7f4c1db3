using System.Text.Json.Nodes;
using Wakeline.Workflows.Http;

namespace Wakeline.Workflows.Declarative;

/// <summary>Sends the requests of one run of a node, with one credential or with none.</summary>
internal sealed class ApiSession
{
    private readonly NodeContext _context;
    private readonly ServiceClient _service;
    private readonly DeclaredCredential? _sent;
    private readonly JsonObject _fields;
    private readonly AccessTokens? _tokens;
    private readonly SecretMask _secrets = new();

    /// <param name="context">The run.</param>
    /// <param name="service">What paces and retries the requests. It has the credential's fields.</param>
    /// <param name="type">The credential's type, or null if the node has none.</param>
    /// <param name="isSent">False if the credential only says where the service is.</param>
    public ApiSession(NodeContext context, ServiceClient service, DeclaredCredential? type, bool isSent)
    {
        (_context, _service, _sent) = (context, service, isSent ? type : null);
        _fields = type?.Complete(service.Credential) ?? [];
        _tokens = _sent is { IsOAuth2: true } ? context.GetAccessTokens(_sent.Use.Type, service.Credential) : null;
        _secrets.Add(type?.SecretsIn(_fields) ?? []);
    }

    public RouteScope ScopeOf(int item) => new RouteScope(_context, item).With("$credentials", _fields);

    /// <summary>Sends the request for one page, counted from 0, of one item.</summary>
    /// <exception cref="NodeException">There was no reply, or a refusal that the request does not accept.</exception>
    public async Task<HttpReply> SendAsync(RequestDraft draft, SendRules rules, int item, int page)
    {
        var request = draft.Copy();
        _sent?.Proof.ApplyTo(request, ScopeOf(item));
        _secrets.Add(request.Headers.GetValueOrDefault("Authorization", "").Split(' ', 2)[^1]);
        if (request.Method is not ("GET" or "HEAD") && _context.CanSuspend)
        {
            request.Headers.TryAdd("Idempotency-Key", $"{_context.IdempotencyKey}-{item}-{page}");
        }

        var reply = await _service.SendAsync(request.ToCall(), rules, item, TryAsync);
        return request.AcceptsAnyStatus || (request.StaysPut && reply.Status / 100 == 3)
            ? reply
            : reply.EnsureSuccess(_context.Description.DisplayName);
    }

    private async Task<HttpReply> TryAsync(HttpCall call)
    {
        var token = _tokens is null ? null : await _tokens.GetAsync();
        var reply = await SendOnceAsync(call, token);
        if (token is not null && reply.Status == Js.ToNumber(_fields["tokenExpiredStatusCode"])
            && await _tokens!.ReplaceAsync(token) is var next && next != token)
        {
            reply = await SendOnceAsync(call, next);
        }

        return reply.IsSuccess ? reply with { Address = _secrets.Hide(reply.Address) } : _secrets.Hide(reply);
    }

    private async Task<HttpReply> SendOnceAsync(HttpCall call, string? token)
    {
        if (token is not null)
        {
            _secrets.Add(token);
            var others = call.Headers.Where(
                header => !header.Key.Equals("Authorization", StringComparison.OrdinalIgnoreCase));
            call = call with { Headers = [.. others, new("Authorization", $"Bearer {token}")] };
        }

        try
        {
            using var handler = new HomeOnlyHandler(_context.Host.Http, HttpTarget.Parse(call.Url), _secrets);
            using var http = new HttpMessageInvoker(handler, disposeHandler: false);
            return await call.SendAsync(http, _context.Cancellation);
        }
        catch (HttpCallException error) when (_secrets.Hide(error.Message) != error.Message)
        {
            // Some services want their key in the path, which errors name.
            throw new HttpCallException(error.Code, _secrets.Hide(error.Message));
        }
    }
}
