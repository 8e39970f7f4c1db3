namespace Wakeline.Cli.Emulators;

/// <summary>A server that runs beside Wakeline on loopback, for as long as this object lives.</summary>
internal abstract class Emulator : IAsyncDisposable
{
    public abstract string Name { get; }

    /// <summary>Known once it has started, and the same after a restart.</summary>
    public abstract string ConnectionString { get; }

    /// <summary>Whether it has died without being told to stop.</summary>
    public abstract bool HasCrashed { get; }

    /// <summary>Clears away what a killed run left behind, and returns when the server takes connections.</summary>
    public abstract Task StartAsync();

    /// <summary>Stops it, if it runs. It can be started again.</summary>
    public abstract ValueTask DisposeAsync();
}
