namespace Wakeline.EndToEnd.Tests.Packages;

public class NodeRoutesTests(PackagedServer packaged) : IClassFixture<PackagedServer>
{
    private const string Order = "nodes/@acme/shop.order";

    private Api Api => packaged.Server.Api;

    [Fact]
    public async Task Every_type_is_listed_once_and_pages_join_up()
    {
        var all = (await Api.ListAsync("nodes")).Select(node => node.Text("type")).ToList();
        var first = await Api.ReadAsync("nodes?limit=2");
        var second = await Api.ReadAsync($"nodes?limit=2&cursor={first.Text("nextCursor")}");

        Assert.Distinct(all);
        Assert.Superset(new HashSet<string> { "n8n-nodes-base.set", "@acme/shop.order" }, all.ToHashSet());
        Assert.Equal(all.Take(4), first.Data.Concat(second.Data).Select(node => node.Text("type")));
        Assert.Equal("2.1.0", Assert.Single(await Api.ListAsync("nodes?package=@acme/shop")).Text("package.version"));
    }

    [Fact]
    public async Task Deploy_activates_a_workflow_whose_package_only_the_server_has()
    {
        var flow = Flow.Manual().Then("Order", "@acme/shop.order", 2, new { store = "main" });
        var file = Path.GetTempFileName();
        await File.WriteAllTextAsync(file, flow.ToJson().ToJsonString(), TestContext.Current.CancellationToken);

        var (exitCode, output, errors) = await Shell.RunAsync(packaged.Server, ["deploy", file]);

        File.Delete(file);
        Assert.Equal((0, ""), (exitCode, errors));
        Assert.EndsWith("changed, active", output);
    }

    [Theory]
    [InlineData(Order, null, "Bestellung de")]
    [InlineData("nodes/%40acme%2Fshop.order", "ja, de;q=0.1, fr-CA;q=0.5", "Commande fr")]
    [InlineData("nodes/@acme%2fshop.order/", "en-GB, de;q=0.9", "Order en")]
    [InlineData("nodes/wakeline.fanOut", "de-CH", "Auffächern de")]
    [InlineData("nodes/@mbakgun/n8n-nodes-postgresql-event-channel.postgreSqlWriteResult", "en", "Write Result en")]
    [InlineData("nodes/n8n-nodes-base.limit", "de", "Limit en")]
    public async Task A_node_is_described_in_the_reader_s_language(string route, string? language, string expected)
    {
        var answer = await Api.SendAsync("GET", route, null, language is null ? [] : [("Accept-Language", language)]);

        Assert.Equal(expected, $"{answer.Is(200).Text("displayName")} {answer.Json.Text("locale")}");
        Assert.Equal(["Accept-Language"], answer.Headers.Vary);
    }

    [Fact]
    public async Task A_version_picks_the_class_that_runs_it()
    {
        var old = await Api.ReadAsync("nodes/n8n-nodes-base.if?version=1");

        Assert.Equal("[1]", old["version"]!.ToJsonString());
        Assert.Contains("2.2", old["versions"]!.ToJsonString());
        (await Api.GetAsync($"{Order}?version=3")).IsProblem(404, "not_found");
        (await Api.GetAsync("nodes/@acme")).IsProblem(404, "not_found");
        (await Api.GetAsync($"{Order}/other")).IsProblem(404, "no_such_route");
    }

    [Fact]
    public async Task Credential_types_are_described_and_translated()
    {
        var shop = await Api.ReadAsync("credential-types/shopApi");
        var postgres = (await Api.ListAsync("credential-types")).Single(type => type.Text("name") == "postgres");

        Assert.Equal("Schlüssel", shop["properties"]![0]!.Text("displayName"));
        Assert.Equal("@acme/shop.order", $"{shop["nodes"]![0]}");
        Assert.Equal(("model", "true"), (postgres.Text("translatedBy"), postgres.Text("testable")));
        (await Api.GetAsync("credential-types/none")).IsProblem(404, "not_found");
    }

    [Fact]
    public async Task A_description_leads_to_its_help_and_to_files_that_get_an_origin_of_their_own()
    {
        var node = await Api.ReadAsync(Order);
        var help = await Api.ReadAsync(node.Text("helpUrl"));
        Assert.Equal(("Bestellt.", "The order."), (help.Text("description"), help.Text("outputs")));

        Answer[] files =
        [
            await Api.GetAsync(node.Text("iconUrl")),
            await Api.GetAsync(node.Text("editorUrl")),
            await Api.GetAsync($"{Order}/editor/styles/my%20look.css"),
        ];
        Assert.Equal(["<svg/>", "<input>", "input {}"], files.Select(file => file.Text));
        Assert.All(files, file =>
        {
            Assert.StartsWith("sandbox allow-scripts;", file.Headers.GetValues("Content-Security-Policy").Single());
            Assert.Equal(["nosniff"], file.Headers.GetValues("X-Content-Type-Options"));
        });
    }

    [Theory]
    [InlineData("..%2Fhelp.md")]
    [InlineData("..%5Chelp.md")]
    [InlineData("%2E%2E%252Fhelp.md")]
    [InlineData("styles%2F..%2F..%2F..%2F..%2Forder.json")]
    [InlineData("link.md")]
    [InlineData("styles")]
    public async Task No_path_leads_out_of_the_editor_s_folder(string path) =>
        (await Api.GetAsync($"{Order}/editor/{path}")).IsProblem(404, "not_found");

    [Fact]
    public async Task A_skipped_package_is_reported_in_the_log_in_the_list_and_at_its_types()
    {
        var packages = (await Api.ListAsync("node-packages")).ToDictionary(package => package.Text("name"));

        Assert.Equal(("true", "false"), (packages["@acme/shop"].Text("loaded"), packages["future"].Text("loaded")));
        Assert.Equal("incompatible_sdk", packages["future"]["problems"]![0]!.Text("code"));
        Assert.Contains(packaged.Server.Log, line => line.Contains("The node package future in "));
        Assert.Contains("needs SDK ^9.0.0", (await Api.GetAsync("nodes/future.any")).Is(404).Text("detail"));
        var bundled = packages.Values.Where(package => package.Text("bundled") == "true");
        Assert.All(bundled, package => Assert.Equal("[]", package["problems"]!.ToJsonString()));
    }

    [Fact]
    public async Task A_declarative_node_loads_options_with_its_parameters_and_credential()
    {
        async Task<Answer> LoadAsync(string key, string parameter = "product")
        {
            var credentials = new { shopApi = await StoreAsync("shopApi", new { key }) };
            return await Api.PostAsync(
                $"{Order}/options", new { parameter, parameters = new { store = "7" }, credentials, filter = "at" });
        }

        var choice = Assert.Single((await LoadAsync("right")).Is(200).Data);
        Assert.Equal(("At /stores/7", 1), (choice.Text("name"), choice.Number("value")));
        (await LoadAsync("wrong")).IsProblem(422, "options_failed");
        (await LoadAsync("right", "store")).IsProblem(400, "invalid_field");
        (await LoadAsync("right", "none")).IsProblem(400, "invalid_field");
    }

    [Theory]
    [InlineData("select", "table", "name", "parcels")]
    [InlineData("select", "where.values[0].column", "value", "weight")]
    [InlineData("insert", "columns", "id", "weight")]
    public async Task A_compiled_node_lists_resources_choices_and_fields(
        string operation, string parameter, string field, string expected)
    {
        var database = packaged.Server.Database;
        await database.ExecuteAsync("CREATE TABLE IF NOT EXISTS public.parcels (weight integer)");
        var url = new Uri(database.Url);
        var (user, password) = (url.UserInfo.Split(':')[0], url.UserInfo.Split(':')[1]);
        var login = new { host = url.Host, port = url.Port, database = database.Name, user, password };

        var answer = await Api.PostAsync("nodes/n8n-nodes-base.postgres/options", new
        {
            parameter,
            parameters = new
            {
                operation,
                schema = new { mode = "name", value = "public" },
                table = new { mode = "name", value = "parcels" },
            },
            credentials = new { postgres = await StoreAsync("postgres", login) },
        });

        Assert.Contains(expected, answer.Is(200).Data.Select(entry => entry.Text(field)));
    }

    private async Task<object> StoreAsync(string type, object data) =>
        new { id = (await Api.PostAsync("credentials", new { name = Make.Name(), type, data })).Is(200).Id };
}
