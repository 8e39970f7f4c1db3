using System.Diagnostics;
using Wakeline.Cli;

namespace Wakeline.Shipping.Tests.Azure;

/// <summary>Runs the Bicep compiler on infra/, without Azure. A warning is a failure.</summary>
internal static class Bicep
{
    private static readonly string Main = Repository.PathOf("infra/main.bicep");

    /// <summary>The ARM template. Building lints too.</summary>
    public static async Task<JsonNode> BuildAsync() =>
        JsonNode.Parse(await RunAsync("build", Main, "--no-restore", "--stdout"))!;

    /// <summary>The resources that a deployment would make, with every expression evaluated that can be.</summary>
    /// <param name="parameters">Those that differ from the defaults, such as <c>backupDays = 7</c>.</param>
    public static async Task<JsonNode[]> PredictAsync(params string[] parameters)
    {
        var folder = Directory.CreateTempSubdirectory("wakeline-test-").FullName;
        try
        {
            var file = Path.Combine(folder, "test.bicepparam");
            string[] all = ["environmentName = 'test'", "location = 'westeurope'", .. parameters];
            var template = Path.GetRelativePath(folder, Main).Replace('\\', '/');
            await File.WriteAllLinesAsync(file, [$"using '{template}'", .. all.Select(one => $"param {one}")]);
            await RunAsync("snapshot", file, "--subscription-id", $"{Guid.Empty}", "--location", "westeurope");
            var snapshot = JsonNode.Parse(await File.ReadAllTextAsync(Path.ChangeExtension(file, "snapshot.json")))!;
            Assert.Empty(snapshot["diagnostics"]!.AsArray());
            return [.. snapshot["predictedResources"]!.AsArray().OfType<JsonNode>()];
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    public static JsonNode[] OfKind(this IEnumerable<JsonNode> resources, string type) =>
        [.. resources.Where(resource => resource.Text("type") == $"Microsoft.{type}")];

    public static JsonNode PropertiesOf(this IEnumerable<JsonNode> resources, string type) =>
        Assert.Single(resources.OfKind(type))["properties"]!;

    private static async Task<string> RunAsync(params string[] arguments)
    {
        var program = Path.GetFullPath(Repository.BuildProperty("BicepPath").Replace('\\', '/'));
        using var bicep = Process.Start(Programs.Piped([program, .. arguments]))!;
        var printed = await Task.WhenAll(bicep.StandardOutput.ReadToEndAsync(), bicep.StandardError.ReadToEndAsync());
        await bicep.WaitForExitAsync();
        return bicep.ExitCode == 0 && printed is [var output, ""]
            ? output
            : throw new InvalidOperationException($"Bicep says: {printed[1]}");
    }
}
