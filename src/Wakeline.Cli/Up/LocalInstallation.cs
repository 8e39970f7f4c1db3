using System.Runtime.InteropServices;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using Npgsql;
using Wakeline.Cli.Doctor;
using Wakeline.Cli.Emulators;
using Wakeline.Cli.Hosting;
using Wakeline.Core.Credentials;
using Wakeline.Core.Database;
using Wakeline.Core.Outbound;
using Wakeline.Functions.Telemetry;

namespace Wakeline.Cli.Up;

/// <summary>The life of <c>wakeline up</c>: emulators, then the server, until it is told to stop.</summary>
internal static class LocalInstallation
{
    public static async Task<int> RunAsync(UpOptions options, CancellationToken interrupted)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            stop.Cancel();
        });

        var address = options.Address;
        var port = address.ChoosePort(options.Port);
        using var data = Open(options.Data);
        var environment = new ConfigurationBuilder().AddEnvironmentVariables().Build();
        await using var backing = new BackingServices(
            data,
            options.Postgres ?? Given(environment, "WAKELINE_POSTGRES"),
            options.Storage ?? Given(environment, TaskHubOptions.StorageSetting));
        await backing.StartAsync(stop.Token);

        var url = address.LocalUrl(port);

        // Callers from elsewhere know this machine by another name, and have no business with its private ports.
        var publicUrl = address.IsLoopback ? url.OriginalString : null;
        var ownNetwork = address.IsLoopback || options.Demo ? "loopback" : "";
        var givenKey = Given(environment, "WAKELINE_API_KEY");
        var settings = new ConfigurationBuilder()
            .AddConfiguration(environment)
            .AddInMemoryCollection(new Dictionary<string, string?>
            {
                ["WAKELINE_POSTGRES"] = backing.Postgres,
                [TaskHubOptions.StorageSetting] = backing.Storage,
                ["WAKELINE_API_KEY"] = givenKey ?? data.State.ApiKey,
                ["WAKELINE_PUBLIC_URL"] = Given(environment, "WAKELINE_PUBLIC_URL") ?? publicUrl,
                [Keyring.Setting] = Given(environment, Keyring.Setting) ?? data.State.EncryptionKey,
                [Keyring.PreviousSetting] = $"{data.State.EncryptionKey} {environment[Keyring.PreviousSetting]}",
                [NetworkPolicy.Setting] = $"{ownNetwork} {environment[NetworkPolicy.Setting]}",
            })
            .Build();
        await using var server = LocalServer.Build(
            port, settings, logging => LogToStandardError(logging, settings), address: address.Chosen);
        await StartAsync(server, stop.Token);
        try
        {
            var watching = backing.RestartCrashedAsync(stop.Token);
            Welcome.Print(url, data, madeKey: givenKey is null, backing.OwnPostgres);
            if (options.Demo)
            {
                await Demo.RunAsync(url, givenKey ?? data.State.ApiKey, stop.Token);
            }

            Welcome.PrintNextStep(url, givenKey is null ? data.State.ApiKey : "$WAKELINE_API_KEY");
            await watching;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // Interrupted during the demo.
        }
        finally
        {
            Console.WriteLine("Stopping…");
            await stop.CancelAsync();
            await server.StopAsync(CancellationToken.None);
        }

        return ExitCode.Done;
    }

    private static async Task StartAsync(WebApplication server, CancellationToken stop)
    {
        try
        {
            // Under Azure a database that is away is waited for. Here someone is watching, and can mend the address.
            await server.Services.GetRequiredService<Postgres>().MigrateAsync().WaitAsync(stop);
            await server.StartAsync(stop);
        }
        catch (Exception problem) when (problem is NpgsqlException || Postgres.IsUnavailable(problem))
        {
            var remedy = DatabaseChecks.RemedyFor(problem);
            throw new CliException($"PostgreSQL cannot be used: {problem.Message}\n{remedy}");
        }
        catch (Exception problem) when (problem is SchemaTooNewException or IOException)
        {
            throw new CliException(problem.Message);
        }
    }

    private static DataFolder Open(string path)
    {
        try
        {
            return new DataFolder(path);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw CliException.WrongCall($"The data folder {path} cannot be used: {problem.Message}");
        }
    }

    private static string? Given(IConfiguration environment, string name) =>
        string.IsNullOrWhiteSpace(environment[name]) ? null : environment[name]!.Trim();

    private static void LogToStandardError(ILoggingBuilder logging, IConfiguration settings)
    {
        logging.AddSimpleConsole(format => (format.SingleLine, format.TimestampFormat) = (true, "HH:mm:ss "));
        logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (new TelemetrySettings(settings).LogsAsJson)
        {
            logging.AddConsole(console => console.FormatterName = JsonLogFormatter.FormatName);
            logging.Services.AddSingleton<ConsoleFormatter, JsonLogFormatter>();
        }
    }
}
