using System.CommandLine;
using Wakeline.Cli.Emulators;

namespace Wakeline.Cli.Up;

internal sealed record UpOptions(
    ListenAddress Address, int Port, string Data, string? Postgres, string? Storage, bool Demo);

/// <summary><c>wakeline up</c>.</summary>
internal static class UpCommand
{
    public const int DefaultPort = 7071;

    public static Command Create()
    {
        var listen = new Option<string>("--listen")
        {
            Description = "The IP address to serve on, such as 0.0.0.0 for all of them. By default, loopback.",
            HelpName = "ADDRESS",
        };
        var port = new Option<int>("--port")
        {
            Description = "The port to serve on, or 0 for a free one.",
            DefaultValueFactory = _ => DefaultPort,
        };
        var data = new Option<string>("--data")
        {
            Description = "The folder of the database and the key.",
            HelpName = "DIR",
            DefaultValueFactory = _ => DataFolder.DefaultPath,
        };
        var postgres = new Option<string>("--postgres")
        {
            Description = "Use this PostgreSQL, as a postgres:// URL or Npgsql keywords, and start none.",
            HelpName = "CONN",
        };
        var storage = new Option<string>("--storage")
        {
            Description = "Use this Azure Storage account for Durable Task, and start no Azurite.",
            HelpName = "CONN",
        };
        var demo = new Option<bool>("--demo")
        {
            Description = "Run a command, a fan-out and a timer, then keep serving.",
        };
        var installOnly = new Option<bool>("--install-only")
        {
            Description = "Install PostgreSQL and Azurite, so that later starts need no network, and serve nothing.",
        };
        var command = new Command("up", "Serve everything on this machine.")
        {
            listen, port, data, postgres, storage, demo, installOnly,
        };
        command.SetAction((call, stop) => call.GetValue(installOnly)
            ? InstallAsync(stop)
            : LocalInstallation.RunAsync(
                new UpOptions(
                    ListenAddress.Parse(call.GetValue(listen)),
                    call.GetValue(port),
                    call.GetRequiredValue(data),
                    call.GetValue(postgres),
                    call.GetValue(storage),
                    call.GetValue(demo)),
                stop));
        return command;
    }

    private static async Task<int> InstallAsync(CancellationToken stop)
    {
        await BackingServices.InstallAsync(new EmulatorPackages(), stop);
        Console.WriteLine("PostgreSQL and Azurite are installed.");
        return ExitCode.Done;
    }
}
