using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Web;
using Wakeline.Core.Database;
using Wakeline.Workflows;
using Wakeline.Workflows.Credentials;

namespace Wakeline.Core.Credentials;

/// <summary>Where to send the person who can consent, and where the provider must send them back to.</summary>
internal sealed record Invitation(string Url, string RedirectUri, DateTime ExpiresAt);

/// <summary>OAuth2's authorisation code flow, with PKCE. Any instance can finish what another began.</summary>
internal sealed class Authorizations(
    Postgres postgres, CredentialStore store, TokenRenewals renewals, Installation installation, Settings settings)
    : IDisposable
{
    /// <summary>It is n8n's, so that a redirect URI that is registered with a provider stays right.</summary>
    public const string CallbackPath = "rest/oauth2-credential/callback";

    private readonly WorkflowHost _host = settings.Nodes.CreateHost(publicUrl: null);

    public string? RedirectUri =>
        installation.PublicUrl is { } server ? new Uri(server, CallbackPath).AbsoluteUri : null;

    public async Task<Invitation> StartAsync(string id)
    {
        var stored = await store.GetAsync(id);
        var fields = stored.Open(settings.Keys);
        var client = new OAuth2(stored.Name, fields, _host);
        if (!OAuth2.IsKind(stored.Type) || !client.NeedsConsent)
        {
            throw RefusalException.WrongState(
                $"The credential \"{stored.Name}\" needs no consent. Only OAuth2 with an authorisation code does.");
        }

        var (state, verifier) = (Unguessable(), client["usePkce"] == "false" ? "" : Unguessable());
        var redirectUri = RedirectUri!;
        var url = ConsentUrl(client, redirectUri, state, verifier);
        var flow = new JsonObject
        {
            ["verifier"] = verifier,
            ["redirectUri"] = redirectUri,
            ["grant"] = OAuth2.GrantOf(fields),
        };
        var expiresAt = await postgres.FindAsync(
            $"""
            WITH forgotten AS (DELETE FROM wakeline_authorizations WHERE expires_at < now())
            INSERT INTO wakeline_authorizations (state_hash, credential_id, sealed, expires_at)
            VALUES ({Hash(state)}, {id}, {settings.Keys.Seal(flow, PlaceOf(id, state))}, now() + interval '15 minutes')
            RETURNING expires_at
            """,
            row => row.Time("expires_at"));
        return new Invitation(url, redirectUri, expiresAt);
    }

    /// <summary>Uses the state up, whatever comes of it, and returns the credential's name.</summary>
    public async Task<string> FinishAsync(string state, string code, string error)
    {
        var (id, box) = await postgres.FindAsync(
            $"DELETE FROM wakeline_authorizations WHERE state_hash = {Hash(state)} AND expires_at > now() RETURNING *",
            row => (row.Get<string?>("credential_id"), row.Get<byte[]>("sealed")));
        if (id is null || settings.Keys.Open(box, PlaceOf(id, state)) is not { } flow)
        {
            throw Failed("unknown_state", "This link is unknown, used or over 15 minutes old. Start again.");
        }

        if (code == "")
        {
            var cause = error is { Length: > 0 and <= 100 } ? $"answered \"{error}\"" : "sent no code";
            throw Failed("not_authorized", $"The provider {cause}. Start again.");
        }

        var stored = await store.GetAsync(id);
        var fields = stored.Open(settings.Keys);
        bool IsUnchanged(JsonObject now) => OAuth2.GrantOf(now) == OAuth2.Text(flow, "grant");
        try
        {
            var client = new OAuth2(stored.Name, fields, _host);
            var token = IsUnchanged(fields)
                ? await client.RedeemAsync(code, OAuth2.Text(flow, "redirectUri"), OAuth2.Text(flow, "verifier"))
                : null;
            return token is not null && await renewals.StoreAsync(id, token, IsUnchanged)
                ? stored.Name
                : throw Failed("not_authorized", "The credential was changed meanwhile. Start again.");
        }
        catch (NodeException refusal)
        {
            throw Failed("not_authorized", refusal.Message);
        }
    }

    public void Dispose() => _host.Http.Dispose();

    private static string ConsentUrl(OAuth2 client, string redirectUri, string state, string verifier)
    {
        if (!Uri.TryCreate(client["authUrl"], UriKind.Absolute, out var page) || page.Scheme is not ("http" or "https"))
        {
            throw RefusalException.WrongState("The credential needs an http or https URL in \"authUrl\". Fill it in.");
        }

        var given = HttpUtility.ParseQueryString($"{page.Query}&{client["authQueryParameters"].TrimStart('?')}");
        var query = given.AllKeys.OfType<string>().ToDictionary(name => name, name => given.GetValues(name)![^1]);
        query["response_type"] = "code";
        query["client_id"] = client["clientId"];
        query["redirect_uri"] = redirectUri;
        query["state"] = state;
        query.TryAdd("scope", client["scope"]);
        if (verifier != "")
        {
            query["code_challenge"] = Base64Url.EncodeToString(Hash(verifier));
            query["code_challenge_method"] = "S256";
        }

        return $"{page.GetLeftPart(UriPartial.Path)}?{OAuth2.Encode(query)}";
    }

    private static string Unguessable() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private static string PlaceOf(string id, string state) => $"authorization\n{id}\n{state}";

    private static RefusalException Failed(string code, string message) => new(Refusal.Invalid, code, message);
}
