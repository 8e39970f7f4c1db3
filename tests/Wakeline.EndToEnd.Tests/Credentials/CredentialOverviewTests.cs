namespace Wakeline.EndToEnd.Tests.Credentials;

public class CredentialOverviewTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task A_credential_tells_which_fields_are_set_and_no_value_but_its_options()
    {
        var data = new
        {
            grantType = "clientCredentials",
            accessTokenUrl = "https://id.example/hush",
            clientId = "hush",
            clientSecret = "hush",
            scope = "",
            usePkce = false,
            rateLimitRequests = 5,
        };
        var shown = await Api.ReadAsync(await Api.AddCredentialAsync("oAuth2Api", data));

        Assert.DoesNotContain("hush", shown.ToJsonString());
        Assert.Equal(
            ["grantType", "accessTokenUrl", "clientId", "clientSecret", "usePkce", "rateLimitRequests"],
            shown["fieldsSet"]!.AsArray().GetValues<string>());
        Assert.Equal(
            """{"grantType":"clientCredentials","usePkce":false,"rateLimitRequests":5}""",
            shown["options"]!.ToJsonString());
    }

    [Fact]
    public async Task Credentials_are_searched_and_paged_by_name()
    {
        var mark = Make.Name();
        foreach (var (id, name) in new[] { ("a", "Zulu"), ("b", "alpha"), ("c", "Mike") })
        {
            await AddAsync($"{id}{mark}", $"{name} {mark}");
        }

        var route = $"credentials?search={mark.ToUpperInvariant()}&order=name&limit=2";
        var first = await Api.ReadAsync(route);
        var rest = await Api.ListAsync($"{route}&cursor={first.Text("nextCursor")}");
        Assert.Equal("bca", string.Concat(first.Data.Concat(rest).Select(one => one.Id[0])));
    }

    [Fact]
    public async Task A_credential_is_used_by_the_workflows_whose_nodes_would_get_it()
    {
        var (id, other, name) = (Make.Name(), Make.Name(), $"Büro \"{Make.Name()}\"");
        await AddAsync(id, name);
        await AddAsync(other, other);
        async Task<string> SaveAsync(string wantedId, string wantedName)
        {
            var credentials = new { httpBearerAuth = new { id = wantedId, name = wantedName } };
            return (await Api.SaveAsync(Flow.Manual().Post("Call", "http://a.test", settings: new { credentials }))).Id;
        }

        string[] users = [await SaveAsync(id, "Old name"), await SaveAsync("elsewhere", name)];
        await SaveAsync(other, name);

        var found = (await Api.ReadAsync($"credentials/{id}?includeWorkflows=true"))["workflows"]!.AsArray();
        Assert.Equal(users.Order(), found.Select(workflow => workflow!.Id).Order());
    }

    private async Task AddAsync(string id, string name) =>
        (await Api.PostAsync("credentials", new { id, name, type = "httpBearerAuth", data = new { token = "t" } }))
            .Is(200);
}
