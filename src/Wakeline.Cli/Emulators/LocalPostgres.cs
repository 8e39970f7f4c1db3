using System.Diagnostics;

namespace Wakeline.Cli.Emulators;

/// <summary>A PostgreSQL cluster in the data folder, with full durability, that takes only its own password.</summary>
internal sealed class LocalPostgres(DataFolder data, EmulatorPackages packages) : Emulator
{
    // Backends of a killed server hold its shared memory for a moment, and until then no new one can start.
    private const int StartTries = 4;

    private readonly string _cluster = data.Inside("postgres");
    private readonly PidFile _pidFile = PidFileIn(data.Path);
    private bool _pidFileIsForeign = data.IsCopy;

    public override string Name => "PostgreSQL";

    public override string ConnectionString => UrlOf(data.State);

    // A server that was stopped on purpose has removed its file.
    public override bool HasCrashed => !IsRunning() && _pidFile.Exists;

    private string LogFile => Path.Combine(_cluster, "server.log");

    public static string UrlOf(FolderState state) =>
        $"postgres://wakeline:{state.PostgresPassword}@127.0.0.1:{state.PostgresPort}/wakeline";

    /// <summary>The server that a data folder's files name, if it runs.</summary>
    public static Process? FindProcess(string folder) => PidFileIn(folder).FindProcess("postgres");

    public override async Task StartAsync()
    {
        if (!Directory.Exists(_cluster))
        {
            await CreateClusterAsync();
        }

        await UnprivilegedUser.HandOverAsync(_cluster);
        await DisposeAsync();
        for (var tries = 1; ; tries++)
        {
            try
            {
                await StartServerAsync();
                return;
            }
            catch (CliException problem) when (tries == StartTries)
            {
                var log = File.Exists(LogFile) ? File.ReadLines(LogFile).TakeLast(10) : [];
                throw new CliException(string.Join('\n', ["PostgreSQL did not start.", problem.Message, .. log]));
            }
            catch (CliException)
            {
                await Task.Delay(TimeSpan.FromSeconds(tries));
            }
        }
    }

    public override ValueTask DisposeAsync() => new(StopAsync("fast"));

    /// <summary>Stops it in one of pg_ctl's modes. After "immediate", the next start is a crash recovery.</summary>
    public async Task StopAsync(string mode)
    {
        try
        {
            if (IsRunning())
            {
                await RunAsync(_cluster, ["pg_ctl", "stop", "--wait", "--mode", mode]);
            }
        }
        catch (CliException) when (!IsRunning())
        {
            // It was already on its way down.
        }
    }

    private static PidFile PidFileIn(string folder) => new(Path.Combine(folder, "postgres", "postmaster.pid"));

    private bool IsRunning()
    {
        using var process = _pidFileIsForeign ? null : FindProcess(data.Path);
        return process is not null;
    }

    private Task StartServerAsync()
    {
        if (data.State.PostgresPort is not { } port || !Ports.IsFree(port))
        {
            port = Ports.FindFree();
            data.Save(data.State with { PostgresPort = port });
        }

        // Its process is gone. PostgreSQL would still refuse to start if another had since been given that id.
        _pidFile.Delete();
        _pidFileIsForeign = false;
        if (File.Exists(LogFile))
        {
            File.Move(LogFile, $"{LogFile}.old", overwrite: true);
        }

        string[] start = ["pg_ctl", "start", "--wait", "--timeout=600", "--log=server.log", "-o", $"-p {port}"];
        return RunAsync(_cluster, start);
    }

    // Made under another name and then renamed, so that a cluster which exists is a whole one.
    private async Task CreateClusterAsync()
    {
        var draft = Directory.CreateDirectory(data.Inside($"postgres.new-{Guid.NewGuid():N}")).FullName;
        await UnprivilegedUser.HandOverAsync(draft);
        string[] logins = ["--username=wakeline", "--auth-local=reject", "--auth-host=scram-sha-256"];
        await RunAsync(draft, ["initdb", "--encoding=UTF8", "--no-locale", .. logins]);
        await File.AppendAllLinesAsync(
            Path.Combine(draft, "postgresql.conf"),
            ["listen_addresses = '127.0.0.1'", "unix_socket_directories = ''", "max_connections = 200", "jit = off"]);
        await RunAsync(
            draft,
            ["postgres", "--single", "-c", "exit_on_error=on", "postgres"],
            $"ALTER ROLE wakeline PASSWORD '{data.State.PostgresPassword}'\nCREATE DATABASE wakeline\n");
        Directory.Move(draft, _cluster);
        foreach (var abandoned in Directory.GetDirectories(data.Path, "postgres.new-*"))
        {
            Directory.Delete(abandoned, recursive: true);
        }
    }

    private Task RunAsync(string cluster, string[] command, string input = "")
    {
        var start = UnprivilegedUser.Start([packages.PostgresProgram(command[0]), .. command[1..]], cluster);
        var inherited = start.Environment.Keys.Where(name => name.StartsWith("PG", StringComparison.Ordinal));
        foreach (var name in inherited.ToArray())
        {
            start.Environment.Remove(name);
        }

        start.Environment["PGDATA"] = UnprivilegedUser.NameOf(cluster);
        start.Environment["LC_ALL"] = "C";
        return Programs.RunAsync(start, input);
    }
}
