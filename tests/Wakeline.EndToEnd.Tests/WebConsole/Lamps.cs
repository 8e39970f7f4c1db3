using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.WebConsole;

/// <summary>The package in LampPackage, and the service on loopback that SERVICE in its files stands for.</summary>
public sealed class Lamps : IAsyncLifetime
{
    public const string Type = "lamps.lamp";

    private readonly DirectoryInfo _shelf = Directory.CreateTempSubdirectory("wakeline-test-");

    public string Setting => $"WAKELINE_NODES={_shelf.FullName}";

    internal Receiver Service { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Service = await Receiver.StartAsync(request => request.Headers.GetValueOrDefault("x-key") == "right"
            ? Results.Json(new[] { new { id = "first", name = $"First {request.Http.Request.Query["like"]}".Trim() } })
            : Results.StatusCode(401));
        var source = Services.InRepository("tests", "Wakeline.EndToEnd.Tests", "WebConsole", "LampPackage");
        foreach (var path in Directory.EnumerateFiles(source, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(_shelf.FullName, "lamps", Path.GetRelativePath(source, path)));
            copy.Directory!.Create();
            var text = await File.ReadAllTextAsync(path);
            await File.WriteAllTextAsync(copy.FullName, text.Replace("SERVICE", Service.Url));
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Service.DisposeAsync();
        _shelf.Delete(recursive: true);
    }
}
