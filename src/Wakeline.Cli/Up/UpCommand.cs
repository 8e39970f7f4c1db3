using System.CommandLine;
using Wakeline.Cli.Emulators;

namespace Wakeline.Cli.Up;

internal sealed record UpOptions(int Port, string Data, string? Postgres, string? Storage, bool Demo);

/// <summary><c>wakeline up</c>.</summary>
internal static class UpCommand
{
    public const int DefaultPort = 7071;

    public static Command Create()
    {
        var port = new Option<int>("--port")
        {
            Description = "The loopback port to serve on, or 0 for a free one.",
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
        var command = new Command("up", "Serve everything on this machine.") { port, data, postgres, storage, demo };
        command.SetAction((call, stop) => LocalInstallation.RunAsync(
            new UpOptions(
                call.GetValue(port),
                call.GetRequiredValue(data),
                call.GetValue(postgres),
                call.GetValue(storage),
                call.GetValue(demo)),
            stop));
        return command;
    }
}
