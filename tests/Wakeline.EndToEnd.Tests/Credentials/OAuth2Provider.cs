using System.Web;
using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.Credentials;

/// <summary>A token endpoint whose refresh tokens work once, and a service that takes only its latest token.</summary>
internal sealed class OAuth2Provider : IAsyncDisposable
{
    private int _issued;

    public Receiver Endpoint { get; private set; } = null!;

    public Receiver Service { get; private set; } = null!;

    /// <summary>Runs after a token is issued, and before the client is told.</summary>
    public Func<Task> Meanwhile { get; set; } = () => Task.CompletedTask;

    /// <summary>Tokens up to this number are refused.</summary>
    public int Expired { get; set; }

    public static async Task<OAuth2Provider> StartAsync()
    {
        var provider = new OAuth2Provider();
        provider.Endpoint = await Receiver.StartAsync(provider.IssueAsync);
        provider.Service = await Receiver.StartAsync(provider.Serve);
        return provider;
    }

    /// <summary>A credential's fields; if connected, with a token that has expired.</summary>
    public object Client(bool connected) => new
    {
        authUrl = $"{Endpoint.Url}/consent?tenant=t",
        accessTokenUrl = Endpoint.Url,
        clientId = "id",
        clientSecret = "client-secret",
        scope = "read write",
        authQueryParameters = "access_type=offline",
        oauthTokenData = connected ? new { access_token = "access-0", refresh_token = "refresh-0" } : null,
    };

    public async ValueTask DisposeAsync()
    {
        await Endpoint.DisposeAsync();
        await Service.DisposeAsync();
    }

    private IResult Serve(Received request) => Results.StatusCode(
        _issued > Expired && request.Headers["authorization"] == $"Bearer access-{_issued}" ? 200 : 401);

    private async Task<IResult> IssueAsync(Received request)
    {
        var form = HttpUtility.ParseQueryString(request.Body);
        if (form["code"] != "good-code" && form["refresh_token"] != $"refresh-{_issued}")
        {
            return Results.Json(new { error = "invalid_grant" }, statusCode: 400);
        }

        var number = Interlocked.Increment(ref _issued);
        await Meanwhile();
        return Results.Json(new { access_token = $"access-{number}", refresh_token = $"refresh-{number}" });
    }
}
