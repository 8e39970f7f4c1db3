using System.Text.Json.Nodes;
using Wakeline.Workflows.Credentials;

namespace Wakeline.Workflows;

/// <summary>Gives <paramref name="renew"/> sole use of an OAuth2 credential, and keeps the token it makes.</summary>
/// <param name="credential">The credential.</param>
/// <param name="renew">Takes the fields as they are by now, and gives their <c>oauthTokenData</c>, new or not.</param>
/// <param name="cancellation">Ends the wait for a turn, but not a turn that has begun.</param>
public delegate Task<JsonObject> TokenKeeper(
    CredentialReference credential,
    Func<JsonObject, Task<JsonObject>> renew,
    CancellationToken cancellation);

/// <summary>The access tokens of an OAuth2 credential, for one run of a node. It is thread-safe.</summary>
/// <remarks>Once a token could not be had, every later call fails in the same way without asking again.</remarks>
public sealed partial class AccessTokens
{
    // A service that refuses every token must not cost a new one for each item.
    private static readonly TimeSpan PauseBetweenReplacements = TimeSpan.FromSeconds(10);

    private readonly CredentialReference _credential;
    private readonly WorkflowHost _host;
    private readonly CancellationToken _cancellation;
    private readonly Lock _gate = new();
    private Task<JsonObject> _token;
    private DateTimeOffset _replacedAt = DateTimeOffset.MinValue;

    internal AccessTokens(CredentialReference credential, JsonObject fields, WorkflowHost host, CancellationToken stop)
    {
        (_credential, _host, _cancellation) = (credential, host, stop);
        _token = Task.FromResult(Copy(OAuth2.TokenOf(fields) ?? []));
    }

    /// <summary>The current token, which is first renewed if there is none or it has expired.</summary>
    /// <exception cref="NodeException">The credential is not connected, or its provider gave no token.</exception>
    public Task<string> GetAsync() => CurrentAsync(refused: null);

    /// <summary>A token in place of one that was refused; the same one, if that was a replacement just now.</summary>
    /// <inheritdoc cref="GetAsync" path="/exception"/>
    public Task<string> ReplaceAsync(string refused) => CurrentAsync(refused);

    private static JsonObject Copy(JsonObject token) => token.DeepClone().AsObject();

    private async Task<string> CurrentAsync(string? refused)
    {
        Task<JsonObject> current;
        lock (_gate)
        {
            if (_token is { IsCompletedSuccessfully: true, Result: var held })
            {
                var now = _host.Time.GetUtcNow();
                var replaces = refused == OAuth2.Text(held, "access_token")
                    && now - _replacedAt >= PauseBetweenReplacements;
                _replacedAt = replaces ? now : _replacedAt;
                _token = replaces || !OAuth2.IsUsable(held, _host.Time) ? RenewAsync(Copy(held)) : _token;
            }

            current = _token;
        }

        try
        {
            var token = await current;
            lock (_gate)
            {
                return OAuth2.Text(token, "access_token");
            }
        }
        catch (NodeException shared)
        {
            // Each caller marks its failure with its own item.
            throw new NodeException(shared.Message, shared);
        }
    }

    private async Task<JsonObject> RenewAsync(JsonObject spent)
    {
        var keep = _host.KeepToken ?? throw new NodeException("This host cannot keep OAuth2 tokens.");
        return Copy(await keep(_credential, RenewUnlessDoneAsync, _cancellation));

        async Task<JsonObject> RenewUnlessDoneAsync(JsonObject fields)
        {
            var client = new OAuth2(_credential.Name ?? _credential.Id ?? "", fields, _host);
            return client.Token is { } stored && !Js.DeepEquals(stored, spent) && OAuth2.IsUsable(stored, _host.Time)
                ? stored
                : await client.RenewAsync();
        }
    }
}
