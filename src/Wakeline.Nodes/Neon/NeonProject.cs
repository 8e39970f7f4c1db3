using System.Collections.Concurrent;
using System.Text;
using Wakeline.Nodes.Logins;
using Wakeline.Nodes.Postgres;

namespace Wakeline.Nodes.Neon;

/// <summary>What a <c>neonApi</c> credential reaches: its own host, and by Neon's API the project's branches.</summary>
internal sealed class NeonProject(NodeContext context, JsonObject credential)
{
    private const string Type = "neonApi";
    private const string UsualApi = "https://console.neon.tech/api/v2";
    private const int MostPages = 100;

    /// <summary>Neon limits calls to its API, so it is not asked again for every run.</summary>
    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(1);

    private static readonly ConcurrentDictionary<(string, string), (PostgresLogin Login, DateTimeOffset Until)> Found =
        new();

    private readonly CredentialFields _fields = new(credential);
    private readonly string _identity = credential.ToJsonString();
    private readonly PostgresLogin _own = PostgresLogin.Of(credential, usualSsl: "require");

    public static CredentialUse Credential { get; } = new(Type)
    {
        Fields =
        [
            Parameter.Text("host").Described("May be blank if there is an API key."),
            Parameter.Text("database").Required(),
            Parameter.Text("user").Required(),
            .. PostgresLogin.Fields(usualSsl: "require").Where(it => it.Name is not ("host" or "database" or "user")),
            Parameter.Text("apiKey").Secret().Described("Needed to choose a branch."),
            Parameter.Text("projectId").Described("Needed to choose a branch."),
            Parameter.Text("apiUrl", UsualApi),
        ],
        Test = (context, fields) => new NeonProject(context, fields).TestAsync(),
    };

    public static async Task<NeonProject> OfAsync(NodeContext context) =>
        new(context, await context.GetCredentialAsync(Type));

    /// <param name="branch">A name, an id, or blank.</param>
    public async ValueTask<PostgresLogin> LoginAsync(string branch)
    {
        if (branch == "" && _fields.Text("host") != "")
        {
            return _own;
        }

        var now = context.Host.Time.GetUtcNow();
        if (Found.TryGetValue((_identity, branch), out var known) && now < known.Until)
        {
            return known.Login;
        }

        foreach (var stale in Found.Where(entry => entry.Value.Until <= now))
        {
            Found.TryRemove(stale);
        }

        return (Found[(_identity, branch)] = (await AskForLoginAsync(branch), now + Memory)).Item1;
    }

    public async Task<ChoicePage> ListBranchesAsync(string? search, string? cursor)
    {
        var page = await GetAsync("branches", ("search", search), ("cursor", cursor));
        var branches = (page["branches"] as JsonArray ?? []).OfType<JsonObject>()
            .Select(branch => new Choice(Js.ToText(branch["id"]), Js.ToText(branch["name"])))
            .ToList();
        var next = Js.AsString((page["pagination"] as JsonObject)?["next"]);
        return new ChoicePage(branches, branches.Count > 0 && next != "" ? next : null);
    }

    private async Task TestAsync()
    {
        if (_fields.Text("host") != "")
        {
            await PostgresConnections.TestAsync(context, _own);
        }

        if (_fields.Text("host") == "" || _fields.Text("apiKey") != "")
        {
            await PostgresConnections.TestAsync(context, await AskForLoginAsync(branch: ""));
        }
    }

    private async Task<PostgresLogin> AskForLoginAsync(string branch)
    {
        var answer = await GetAsync(
            "connection_uri",
            ("branch_id", branch == "" ? null : await FindIdAsync(branch)),
            ("database_name", _own.Database),
            ("role_name", _own.User),
            ("pooled", _own.Host.Contains("-pooler.") ? "true" : null));
        if (!Uri.TryCreate(Js.AsString(answer["uri"]), UriKind.Absolute, out var uri))
        {
            throw new NodeException("Neon's API gave no address for the branch. Check the credential's \"apiUrl\".");
        }

        // A role can have another password on each branch.
        return _own with
        {
            Host = uri.DnsSafeHost,
            Port = uri.Port > 0 ? uri.Port : 5432,
            Password = uri.UserInfo.Split(':', 2) is [_, not "" and var given]
                ? Uri.UnescapeDataString(given)
                : _own.Password,
        };
    }

    private async Task<string> FindIdAsync(string branch)
    {
        string? cursor = null;
        for (var pages = 0; pages == 0 || (cursor is not null && pages < MostPages); pages++)
        {
            (var branches, cursor) = await ListBranchesAsync(branch, cursor);
            if (branches.FirstOrDefault(it => it.DisplayName == branch || Js.ToText(it.Value) == branch) is { } found)
            {
                return Js.ToText(found.Value);
            }
        }

        throw new NodeException($"The Neon project has no branch \"{branch}\". Give a branch's exact name or its id.");
    }

    private async Task<JsonObject> GetAsync(string resource, params (string Name, string? Value)[] query)
    {
        var (key, project) = (_fields.Text("apiKey").Trim(), _fields.Text("projectId").Trim());
        if (key == "" || project == "")
        {
            throw new NodeException(
                "Finding a branch takes Neon's API. Add \"apiKey\" and \"projectId\" to the credential.");
        }

        var pairs = query.Where(pair => !string.IsNullOrEmpty(pair.Value))
            .Select(pair => $"{pair.Name}={Uri.EscapeDataString(pair.Value!)}");
        var path = $"projects/{Uri.EscapeDataString(project)}/{resource}?{string.Join('&', pairs)}";
        var call = new HttpCall($"{_fields.Text("apiUrl", UsualApi).TrimEnd('/')}/{path}")
        {
            Headers = [new("authorization", $"Bearer {key}"), new("accept", "application/json")],
            Timeout = TimeSpan.FromSeconds(30),
            MaxRedirects = 0,
        };
        var reply = await call.SendAsync(context.Host.Http, context.Cancellation);
        var body = Js.TryParse(Encoding.UTF8.GetString(reply.Body.Span), out var json) ? json as JsonObject : null;
        var reason = (Js.AsString(body?["message"]) ?? reply.Reason).Replace(key, "***");
        return reply.IsSuccess && body is not null
            ? body
            : throw new NodeException($"Neon's API answered {reply.Status} for the project \"{project}\": {reason}");
    }
}
