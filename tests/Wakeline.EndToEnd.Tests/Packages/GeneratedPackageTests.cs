using Microsoft.AspNetCore.Http;
using Wakeline.EndToEnd.Tests.Agents;

namespace Wakeline.EndToEnd.Tests.Packages;

public sealed class GeneratedPackageTests(Services services) : IDisposable
{
    private const string Spec =
        """
        openapi: 3.0.3
        info: {title: Harbour, version: '1'}
        servers: [{url: 'SERVER/v1'}]
        security: [{token: []}]
        components:
          securitySchemes:
            token: {type: http, scheme: bearer}
        paths:
          /piers/{pier}/boats:
            post:
              tags: [boat]
              operationId: moor
              parameters:
                - {name: pier, in: path, required: true, schema: {type: string}}
                - {name: nights, in: query, required: true, schema: {type: integer}}
              requestBody:
                required: true
                content:
                  application/json:
                    schema: {type: object, required: [name], properties: {name: {type: string}}}
              responses:
                '200': {description: Moored}
        """;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("wakeline-generated-");

    [Fact]
    public async Task A_server_runs_a_generated_package_with_no_compile_step()
    {
        await using var harbour = await Receiver.StartAsync(_ => Results.Json(new { berth = 12 }));
        var (spec, shelf) = (Path.Combine(_folder.FullName, "harbour.yaml"), Path.Combine(_folder.FullName, "nodes"));
        await File.WriteAllTextAsync(spec, Spec.Replace("SERVER", harbour.Url), TestContext.Current.CancellationToken);
        await using var generate = new Shell(
            null, "node", "generate", spec, "--out", Path.Combine(shelf, "harbour"), "--json");
        Assert.True(await generate.ExitCodeAsync() == 0, generate.Output + generate.Errors);

        var made = JsonNode.Parse(generate.Output)!;
        await using var server = await services.StartServerAsync($"WAKELINE_NODES={shelf}");
        var login = await server.Api.UsingAsync($"{made["credentials"]![0]}", new { accessToken = "ahoy" });
        var parameters = new { resource = "boat", operation = "moor", pier = "a/b", nights = 2, name = "Tern" };
        var flow = await server.Api.PublishAsync(Flow.Manual().Then("Moor", made.Text("node"), 1, parameters, login));

        Assert.Equal("[{'berth':12}]", (await server.Api.RunAsync(flow)).Output);
        var request = Assert.Single(harbour.Requests);
        Assert.Equal(
            ("POST", "/v1/piers/a%2Fb/boats?nights=2", """{"name":"Tern"}""", "Bearer ahoy"),
            (request.Method, request.PathAndQuery, request.Body, request.Headers["authorization"]));
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
