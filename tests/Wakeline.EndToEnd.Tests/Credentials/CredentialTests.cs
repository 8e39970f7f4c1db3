using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Wakeline.Core.Credentials;
using Wakeline.Workflows;

namespace Wakeline.EndToEnd.Tests.Credentials;

public class CredentialTests(Services services) : OnSharedServer(services)
{
    private const string Secret = "hunter2-hunter2";

    [Fact]
    public async Task Secret_reaches_its_service_and_no_reply_row_or_log()
    {
        await using var service =
            await Receiver.StartAsync(request => Results.Text(request.PathAndQuery, statusCode: 403));
        var (id, data) = (Make.Name(), new { name = "key", value = Secret });
        Answer[] answers =
        [
            await Api.PostAsync("credentials", new { id, name = id, type = "httpQueryAuth", data, isManaged = false }),
            await Api.GetAsync($"credentials/{id}"),
            await Api.GetAsync($"credentials?name={id}&type=httpQueryAuth"),
            await Api.SendAsync("PATCH", $"credentials/{id}", new { name = "Renamed" }),
            await Api.PostAsync($"credentials/{id}/test", new { url = service.Url }),
        ];
        var row = await Database.ScalarAsync<string>(
            $"SELECT encode(sealed, 'escape') FROM wakeline_credentials WHERE id = '{id}'");
        answers = [.. answers, await Api.SendAsync("DELETE", $"credentials/{id}")];

        Assert.Equal($"/?key={Secret}", Assert.Single(service.Requests).PathAndQuery);
        Assert.DoesNotContain(Secret, string.Concat([.. answers.Select(one => $"{one.Is(200)}"), row, .. Server.Log]));
        Assert.Equal(id, Assert.Single(answers[2].Json.Data).Id);
        Assert.EndsWith("answered 403 Forbidden: /?key=***", answers[4].Json.Text("message"));
        Assert.Equal("Renamed", answers[5].Json.Text("name"));
        (await Api.GetAsync($"credentials/{id}")).IsProblem(404, "not_found");
    }

    [Fact]
    public async Task Imported_workflow_finds_its_credential_by_name_and_its_failed_run_keeps_no_secret()
    {
        await using var service =
            await Receiver.StartAsync(request => Results.Text(request.PathAndQuery, statusCode: 500));
        var name = Make.Name();
        await Api.PostAsync("credentials", new { name, type = "httpQueryAuth", data = new { name, value = Secret } });
        var flow = Flow.Manual().Then(
            "Call",
            "httpRequest",
            4.2,
            new { url = service.Url, authentication = "genericCredentialType", genericAuthType = "httpQueryAuth" },
            new { credentials = new { httpQueryAuth = new { id = "elsewhere", name } } });
        await Api.SaveAsync(flow);

        var run = await Api.RunAsync(flow);

        var kept = (await Api.ReadAsync($"executions/{run.Id}?includeData=true")).ToJsonString();
        Assert.Equal($"/?{name}={Secret}", Assert.Single(service.Requests).PathAndQuery);
        Assert.Contains($"{name}=***", kept);
        Assert.DoesNotContain(Secret, string.Concat([kept, .. Server.Log]));
    }

    [Theory]
    [InlineData("httpHeaderAuth", """{"name": "hunter2"}""", "\"data.value\" is required")]
    [InlineData("httpBasicAuth", """{"password": ["hunter2"]}""", "\"data.password\" must be text")]
    [InlineData("oAuth2Api", """{"grantType": "hunter2"}""", "\"data.grantType\" must be one of")]
    [InlineData("oAuth2Api", """{"authUrl": "hunter2"}""", "\"data.authUrl\" must be a URL")]
    [InlineData("oAuth2Api", """{"grantType": "clientCredentials"}""", "\"data.accessTokenUrl\" is required")]
    [InlineData("any", "\"hunter2\"", "--decrypted")]
    [InlineData("any", """{"a": no, "b": "hunter2"}""", "not valid JSON")]
    public async Task Bad_field_is_named_and_not_quoted(string type, string data, string words)
    {
        var answer = await Api.PostAsync("credentials", $$"""{"name": "A", "type": "{{type}}", "data": {{data}}}""");

        Assert.Contains(words, answer.Is(400).Text("detail"));
        Assert.DoesNotContain("hunter2", answer.Text);
    }

    [Fact]
    public async Task Update_replaces_the_fields_unless_it_is_partial()
    {
        await using var service = await Receiver.EchoingAsync();
        var credential = await Api.AddCredentialAsync("httpBasicAuth", new { user = "u", password = "p" });

        await Api.SendAsync("PATCH", credential, new { data = new { password = "q" }, isPartialData = true });
        Assert.Equal("OK", await Api.TryAsync(credential, service.Url));
        var misspelt = await Api.SendAsync("PATCH", credential, new { data = new { user = "u", pasword = "r" } });
        await Api.TryAsync(credential, service.Url);

        Assert.Equal(["Basic dTpx", "Basic dTo="], service.Requests.Select(one => one.Headers["authorization"]));
        Assert.Equal("""["pasword"]""", misspelt.Is(200)["unusedFields"]!.ToJsonString());
        Assert.Contains("Give a \"url\"", await Api.TryAsync(credential, url: null));
        (await Api.SendAsync("PATCH", credential, new { type = "httpDigestAuth" })).IsProblem(400, "invalid_field");
    }

    [Theory]
    [InlineData("openAiApi")]
    [InlineData("openRouterApi")]
    public async Task The_address_that_a_model_node_reads_is_a_field_of_its_credential(string type)
    {
        var fields = (await Api.ReadAsync($"credential-types/{type}"))["properties"]!.AsArray();
        var labels = fields.ToDictionary(field => field!.Text("name"), field => field!.Text("displayName"));
        Assert.Equal(("API Key", "Base URL"), (labels["apiKey"], labels["url"]));
    }

    [Fact]
    public async Task Unknown_type_is_stored_and_listed_but_has_no_schema_or_test()
    {
        var type = Make.Name();
        var first = await Api.AddCredentialAsync(type, new { });
        var second = await Api.AddCredentialAsync(type, new { });

        var page = await Api.ReadAsync($"credentials?type={type}&limit=1");
        var rest = await Api.ListAsync($"credentials?type={type}&cursor={page.Text("nextCursor")}");

        Assert.Equivalent(new[] { first, second }, page.Data.Concat(rest).Select(one => $"credentials/{one.Id}"), true);
        (await Api.PostAsync($"{first}/test")).IsProblem(422, "no_test");
        (await Api.GetAsync($"credentials/schema/{type}")).IsProblem(404, "not_found");
        var schema = await Api.ReadAsync("credentials/schema/httpHeaderAuth");
        Assert.Equal("""["name","value"]""", schema["required"]!.ToJsonString());
    }

    [Fact]
    public async Task Run_finds_a_credential_by_id_and_then_by_a_name_that_is_unique()
    {
        var (type, id) = (Make.Name(), Make.Name());
        using var http = new HttpClient();
        var store = Server.App.Services.GetRequiredService<CredentialStore>();
        var find = store.Equip(new() { Http = http }).FindCredential!;
        await Api.PostAsync("credentials", new { id, name = "A", type, data = new { n = 1 } });
        await Api.PostAsync("credentials", new { name = "B", type, data = new { n = 2 } });

        Assert.Equal(1, (await find(new(type, id, "B"), default))!.Number("n"));
        Assert.Equal(2, (await find(new(type, "other", "B"), default))!.Number("n"));
        Assert.Equal(2, (await find(new(type, null, "B"), default))!.Number("n"));
        Assert.Null(await find(new("other", id, "A"), default));

        await Api.PostAsync("credentials", new { name = "B", type, data = new { } });
        await Assert.ThrowsAsync<NodeException>(async () => await find(new(type, null, "B"), default));
        var again = await Api.PostAsync("credentials", new { id, name = "C", type, data = new { } });
        again.IsProblem(409, "already_exists");
    }

    [Fact]
    public async Task Fields_that_are_copied_to_another_row_do_not_open()
    {
        var one = await Api.AddCredentialAsync("httpBearerAuth", new { token = Secret });
        var other = await Api.AddCredentialAsync("httpBearerAuth", new { token = "other" });

        await Database.ExecuteAsync(
            $"""
            UPDATE wakeline_credentials
            SET sealed = (SELECT sealed FROM wakeline_credentials WHERE 'credentials/' || id = '{one}')
            WHERE 'credentials/' || id = '{other}'
            """);

        (await Api.PostAsync($"{other}/test")).IsProblem(409, "unreadable_credential");
    }

    [Fact]
    public async Task Key_can_be_rotated_and_a_server_without_one_says_so()
    {
        var newKey = $"{Keyring.Setting}={new string('n', 32)}";
        await using var service = await Receiver.EchoingAsync();
        await using var old = await Services.StartServerAsync();
        var credential = await old.Api.AddCredentialAsync("httpBearerAuth", new { token = Secret });

        await using var keyless = await old.StartAnotherAsync($"{Keyring.Setting}=");
        var refusal = await keyless.Api.PostAsync("credentials", new { name = "A", type = "t", data = new { } });
        Assert.Contains(Keyring.Setting, refusal.Is(422).Text("detail"));
        Assert.Equal("true", (await old.Api.ReadAsync("credential-setup")).Text("hasEncryptionKey"));
        Assert.Equal("false", (await keyless.Api.ReadAsync("credential-setup")).Text("hasEncryptionKey"));
        Assert.Equal("missing", (await keyless.Api.ReadAsync(credential)).Text("encryptionKey"));

        await using var both =
            await old.StartAnotherAsync(newKey, $"{Keyring.PreviousSetting}={TestServer.EncryptionKey}");
        await EventuallyAsync(async () =>
            Assert.Equal("current", (await both.Api.ReadAsync(credential)).Text("encryptionKey")));
        await using var rotated = await old.StartAnotherAsync(newKey);

        Assert.Equal("OK", await rotated.Api.TryAsync(credential, service.Url));
        Assert.Equal($"Bearer {Secret}", Assert.Single(service.Requests).Headers["authorization"]);
        var unreadable = await old.Api.PostAsync($"{credential}/test");
        Assert.Contains(Keyring.PreviousSetting, unreadable.Is(409).Text("detail"));
    }
}
