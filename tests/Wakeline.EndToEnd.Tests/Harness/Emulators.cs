using Wakeline.Cli.Emulators;
using Wakeline.Cli.Up;

namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>Emulators in a temporary folder. Tests that stop or wipe one have their own.</summary>
internal sealed class Emulators : IAsyncDisposable
{
    private readonly DataFolder _data = new(Directory.CreateTempSubdirectory("wakeline-test-").FullName);

    public Emulators(string? postgres = null, string? storage = null) => Backing = new(_data, postgres, storage);

    public BackingServices Backing { get; }

    public string Folder => _data.Path;

    public async ValueTask DisposeAsync()
    {
        await Backing.DisposeAsync();
        _data.Dispose();
        Directory.Delete(_data.Path, recursive: true);
    }
}
