using Wakeline.EndToEnd.Tests.Credentials;

namespace Wakeline.EndToEnd.Tests.Databases;

public class ServedTests(Services services) : OnOwnDatabase(services)
{
    private readonly Api _api = services.Shared.Api;

    [Fact]
    public async Task New_row_starts_a_workflow_that_updates_it_by_a_stored_credential()
    {
        var credential = await _api.AddCredentialAsync("postgres", Credential);
        var uses = new { credentials = new { postgres = new { id = credential.Split('/')[1] } } };
        var update = new
        {
            operation = "executeQuery",
            query = "UPDATE people SET name = upper($1) WHERE id = $2",
            options = new { queryReplacement = "={{ $json.payload.name }}, {{ $json.payload.id }}" },
        };
        var flow = await _api.PublishAsync(new Flow()
            .Then("Start", "postgresTrigger", 1, new { tableName = new { mode = "name", value = "people" } }, uses)
            .Then("Update", "postgres", 2.6, update, uses));
        await AwaitCountAsync(1, Triggers);

        await Database.ExecuteAsync("INSERT INTO people (name) VALUES ('o''hara, di')");

        await _api.ExecutionsAsync(flow, "success", 1);
        Assert.Equal("Ada Bob Cy O'HARA, DI", await NamesAsync());
        Assert.Equal("OK", await _api.TryAsync(credential, url: null));
        (await _api.PostAsync($"workflows/{flow.Id}/deactivate")).Is(200);
        await AwaitCountAsync(0, Triggers);
    }
}
