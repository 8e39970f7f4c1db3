using System.Text.RegularExpressions;
using Wakeline.Core.Database;
using YamlDotNet.RepresentationModel;

namespace Wakeline.Shipping.Tests.Azure;

public partial class TemplateTests
{
    private static readonly Task<JsonNode> Template = Bicep.BuildAsync();

    private static readonly Task<JsonNode[]> Resources =
        Bicep.PredictAsync("settings = { WAKELINE_RETENTION_DAYS: '30', WAKELINE_POSTGRES: 'Host=another' }");

    [Fact]
    public async Task Every_application_setting_is_one_that_the_app_or_its_host_reads()
    {
        string[] ofTheHost =
            ["AzureWebJobsStorage__accountName", "AzureWebJobsStorage__clientId", "AzureWebJobsStorage__credential"];
        var settings = (await Resources).PropertiesOf("Web/sites/config");
        var names = settings.AsObject().Select(setting => setting.Key).ToHashSet();

        Assert.Superset(ofTheHost.ToHashSet(), names);
        Assert.All(names.Except(ofTheHost), name => Assert.Contains(name, AppSettings.Known));
        Assert.Contains("APPLICATIONINSIGHTS_CONNECTION_STRING", names);
        Assert.Equal("30", settings.Text("WAKELINE_RETENTION_DAYS"));
    }

    [Theory]
    [InlineData("WAKELINE_API_KEY", "api-key")]
    [InlineData("WAKELINE_ENCRYPTION_KEY", "encryption-key")]
    [InlineData("WAKELINE_POSTGRES", "postgres-connection")]
    public async Task A_secret_setting_refers_to_the_vault(string setting, string secret)
    {
        var resources = await Resources;

        var value = resources.PropertiesOf("Web/sites/config").Text(setting);
        Assert.Matches($@"@Microsoft\.KeyVault\(.*'{secret}[';]", value);
        Assert.Single(resources.OfKind("KeyVault/vaults/secrets"), one => one.Text("name").Contains(secret));
    }

    [Fact]
    public async Task The_app_can_read_the_connection_string_and_verifies_the_server()
    {
        var options = ConnectionOptions().Match((await Resources).OfKind("KeyVault/vaults/secrets")[^1].ToString());
        Assert.Contains("SSL Mode=VerifyFull", ConnectionString.Parse($"Host=localhost;{options}"));
    }

    [Fact]
    public async Task A_second_deployment_keeps_the_keys_and_the_password()
    {
        var modules = (await Template)["resources"]!;

        var secrets = modules["vault"]!["properties"]!["template"]!["resources"]!.AsObject()
            .Select(resource => resource.Value!)
            .OfKind("KeyVault/vaults/secrets");
        Assert.Equal(3, secrets.Length);
        Assert.All(secrets, secret => Assert.NotNull(secret["@options"]?["onlyIfNotExists"]));
        Assert.Equal(
            "postgres-password", modules.Text("database.properties.parameters.password.reference.secretName"));
    }

    [Fact]
    public async Task Storage_takes_no_keys_and_the_app_has_roles_for_blobs_queues_tables_and_secrets()
    {
        string[] needed =
        [
            "b7e6dc6d-f1e8-4753-8033-0f276bb0955b", "974c5e8b-45b9-4653-ba55-5f855dd0fb88",
            "0a9a7e1f-b9d0-4cc4-a60d-0319b160aaa3", "4633458b-17de-408a-b874-0445c86b69e6",
        ];
        var resources = await Resources;

        var roles = resources.OfKind("Authorization/roleAssignments")
            .Select(assignment => assignment.Text("properties.roleDefinitionId").Split('/')[^1]);
        Assert.Equal(needed.Order(), roles.Order());
        Assert.Equal("false", resources.PropertiesOf("Storage/storageAccounts").Text("allowSharedKeyAccess"));
    }

    [Fact]
    public async Task The_runtime_is_the_one_that_the_app_is_built_for() => Assert.EndsWith(
        $"Version=v{(await Resources).PropertiesOf("Web/sites").Text("functionAppConfig.runtime.version")}",
        AppContext.TargetFrameworkName);

    [Fact]
    public async Task Azd_gives_the_parameters_that_are_needed_and_finds_the_app()
    {
        var declared = (await Template)["parameters"]!.AsObject();
        var given = JsonNode.Parse(Repository.Read("infra/main.parameters.json"))!["parameters"]!.AsObject();
        Assert.All(given, one => Assert.True(declared.ContainsKey(one.Key), one.Key));
        Assert.All(declared, one => Assert.NotNull(given[one.Key] ?? one.Value!["defaultValue"]));

        var project = new YamlStream();
        project.Load(new StringReader(Repository.Read("azure.yaml")));
        var name = Assert.Single((await Resources).OfKind("Web/sites")).Text("tags.azd-service-name");
        var folder = $"{project.Documents[0].RootNode["services"][name]["project"]}";
        Assert.Contains("<AzureFunctionsVersion>", Repository.Read($"{folder}/{Path.GetFileName(folder)}.csproj"));
    }

    [GeneratedRegex(@"Database=[^'\\]+")]
    private static partial Regex ConnectionOptions();
}
