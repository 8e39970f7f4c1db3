using Wakeline.Cli;
using Wakeline.Cli.Emulators;
using Wakeline.EndToEnd.Tests.Hosting;

namespace Wakeline.EndToEnd.Tests.Packages;

/// <summary>An author's whole way, with the real tool and the real .NET SDK.</summary>
public sealed class AuthoringTests(Services services) : IDisposable
{
    private const string Type = "@acme/nodes.greet";
    private const string Key = TestServer.Key;

    private readonly DirectoryInfo _home = Directory.CreateTempSubdirectory("wakeline-test-");

    private readonly Flow _flow = Flow.Manual()
        .Then("Greet", Type, 1, new { name = "={{ 'Ad' + 'a' }}" })
        .Then("Library", "@acme/nodes.library", 1);

    private string Project => Path.Combine(_home.FullName, "my nodes");

    private string Shelf => Path.Combine(_home.FullName, "packages");

    public void Dispose() => _home.Delete(recursive: true);

    [Fact]
    public async Task A_new_node_passes_its_test_is_packed_and_runs_under_both_hosts()
    {
        Assert.Equal(0, (await Shell.RunAsync(null, ["node", "new", "@acme/nodes", "--out", Project])).ExitCode);
        await Programs.RunAsync(
            Programs.Piped(["dotnet", "test", "--disable-build-servers", "--logger", "trx;LogFileName=r.trx"], Project),
            cancel: TestContext.Current.CancellationToken);
        var results = File.ReadAllText(Path.Combine(Project, "tests", "TestResults", "r.trx"));
        Assert.Contains("passed=\"2\" failed=\"0\"", results);

        AddNodeWithAnOlderLibraryThanTheHostHas();
        var (exitCode, archive, errors) = await Shell.RunAsync(null, ["node", "pack", Project, "--out", Shelf]);
        Assert.True(exitCode == 0, errors);
        Assert.Equal(Path.Combine(Shelf, "acme-nodes-0.1.0.zip"), archive);
        Assert.DoesNotContain(Type, errors);
        Directory.Delete(Project, recursive: true);

        var outputs = await Task.WhenAll(RunUnderUpAsync(), RunUnderAzureAsync());
        Assert.All(outputs, output => Assert.Equal("[{'greeting':'Hello, Ada!','cronos':'0.8.4'}]", output));
    }

    private void AddNodeWithAnOlderLibraryThanTheHostHas()
    {
        var project = Path.Combine(Project, "src", "AcmeNodes.csproj");
        const string Reference = """<ItemGroup><PackageReference Include="Cronos" Version="0.8.4" /></ItemGroup>""";
        File.WriteAllText(project, File.ReadAllText(project).Replace("</Project>", $"{Reference}</Project>"));
        File.WriteAllText(Path.Combine(Project, "src", "LibraryNode.cs"), """
            using Wakeline.Workflows;

            internal sealed class LibraryNode : ItemNode
            {
                public override NodeDescription Description { get; } = new("@acme/nodes.library", "Library");

                protected override ValueTask ExecuteAsync(ItemContext item)
                {
                    var json = item.Input.CloneJson();
                    json["cronos"] = typeof(Cronos.CronExpression).Assembly.GetName().Version!.ToString(3);
                    return item.Emit(json);
                }
            }
            """);
    }

    private async Task<Dictionary<string, string>> SettingsAsync() => new()
    {
        ["AzureWebJobsStorage"] = services.Storage,
        ["AzureFunctionsJobHost__extensions__durableTask__hubName"] = $"hub{Guid.NewGuid():N}",
        ["WAKELINE_POSTGRES"] = (await services.CreateDatabaseAsync()).Url,
        ["WAKELINE_API_KEY"] = Key,
        ["WAKELINE_NODES"] = Shelf,
    };

    private async Task<string> RunUnderUpAsync()
    {
        var (port, data) = (Ports.FindFree(), Path.Combine(_home.FullName, "data"));
        await using var up = new Shell(null, ["up", "--data", data, "--port", $"{port}"], await SettingsAsync());
        await up.PrintsAsync("Press Ctrl-C");
        var api = new Api(new Uri($"http://127.0.0.1:{port}"), Key);
        await api.PublishAsync(_flow);
        return (await api.RunAsync(_flow)).Output;
    }

    private async Task<string> RunUnderAzureAsync()
    {
        await using var host = await MockAzureHost.StartAsync(AzureWorkerTests.AppFolder, await SettingsAsync());
        var encoded = await host.RequestAsync("GetNode", Key, new { start = Uri.EscapeDataString(Type), rest = "" });
        Assert.Equal("Greet", encoded.Is(200).Text("displayName"));
        var icon = await host.RequestAsync("GetNode", Key, new { start = "@acme", rest = "nodes.greet/icon" });
        Assert.StartsWith("<svg", icon.Text);
        var packages = (await host.RequestAsync("ListNodePackages", Key)).Is(200).Data;
        Assert.Contains(packages, package => package.Text("bundled") == "true" && package.Text("loaded") == "true");

        (await host.RequestAsync("CreateWorkflow", Key, body: _flow.ToJson())).Is(200);
        var run = (await host.RequestAsync("RunWorkflow", Key, new { id = _flow.Id }, new { })).Json;
        var output = "";
        await EventuallyAsync(async () =>
            output = (await host.RequestAsync("GetExecution", Key, new { id = run.Id })).Is(200).Output);
        return output;
    }
}
