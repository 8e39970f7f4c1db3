using Wakeline.Cli;

namespace Wakeline.EndToEnd.Tests.OpenApi;

public sealed class GeneratedClientTests(Services services) : OnSharedServer(services), IDisposable
{
    private static readonly string Peers = Services.InRepository("tests", "Wakeline.EndToEnd.Tests", "Peers");

    private readonly DirectoryInfo _project = Directory.CreateTempSubdirectory("wakeline-test-");

    public void Dispose() => _project.Delete(recursive: true);

    [Fact]
    public async Task A_client_that_oazapfts_generates_sends_a_command_claims_it_and_reads_its_result()
    {
        Assert.SkipWhen(Pooler.IsOn, "A pooler changes nothing for it.");
        Directory.CreateSymbolicLink(InProject("node_modules"), Path.Combine(Peers, "node_modules"));
        foreach (var file in new DirectoryInfo(Path.Combine(Peers, "generated-client")).GetFiles())
        {
            file.CopyTo(InProject(file.Name));
        }

        File.WriteAllText(InProject("openapi.json"), (await Api.GetAsync("openapi.json")).Text);
        await NodeAsync("node_modules/.bin/oazapfts", "openapi.json", "api.ts", "--optimistic");
        await NodeAsync("node_modules/.bin/tsc");
        await NodeAsync("main.js", TestServer.Key, Channel);

        var command = Assert.Single(await Api.ListAsync($"commands?channel={Channel}"));
        Assert.Equal(("completed", "GOOD MORNING"), (command.State, command.Text("result.text")));
    }

    private string InProject(string name) => Path.Join(_project.FullName, name);

    private Task NodeAsync(params string[] arguments) =>
        Programs.RunAsync(Programs.Piped(["node", .. arguments], _project.FullName));
}
