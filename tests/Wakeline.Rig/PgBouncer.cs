using Wakeline.Cli;
using Wakeline.Cli.Emulators;

namespace Wakeline.Rig;

/// <summary>The machine's PgBouncer, on loopback and in transaction mode, before every database of a server.</summary>
public sealed class PgBouncer : IAsyncDisposable
{
    private readonly ChildProcess _child;
    private readonly string _folder;
    private readonly int _port;

    private PgBouncer(ChildProcess child, string folder, int port) => (_child, _folder, _port) = (child, folder, port);

    /// <param name="postgres">The URL of any of the server's databases, with the login that clients will use.</param>
    public static async Task<PgBouncer> StartAsync(string postgres)
    {
        // Debian puts it in a folder that is only on root's PATH.
        var program = Programs.Find("/usr/sbin/pgbouncer") ?? Programs.Require("pgbouncer", "Install PgBouncer.");
        var (server, port) = (new Uri(postgres), Ports.FindFree());
        var folder = Directory.CreateTempSubdirectory("wakeline-pgbouncer-").FullName;
        var login = server.UserInfo.Split(':').Select(part => $"\"{Uri.UnescapeDataString(part)}\"");
        await File.WriteAllLinesAsync(Path.Combine(folder, "users.txt"), [string.Join(' ', login)]);
        await File.WriteAllTextAsync(Path.Combine(folder, "pgbouncer.ini"), Configuration(server, port));
        await UnprivilegedUser.HandOverAsync(folder);

        var start = UnprivilegedUser.Start([program, "pgbouncer.ini"], folder);
        var child = await ChildProcess.StartAsync(start, Path.Combine(folder, "pgbouncer.log"), "process up");
        return new PgBouncer(child, folder, port);
    }

    /// <summary>The URL that reaches the same database through this PgBouncer.</summary>
    public string Before(string postgres) => new UriBuilder(postgres) { Port = _port }.Uri.AbsoluteUri;

    public async ValueTask DisposeAsync()
    {
        await _child.DisposeAsync();
        Directory.Delete(_folder, recursive: true);
    }

    private static string Configuration(Uri server, int port) =>
        $"""
        [databases]
        * = host={server.Host} port={server.Port}

        [pgbouncer]
        listen_addr = 127.0.0.1
        listen_port = {port}
        unix_socket_dir =
        auth_type = scram-sha-256
        auth_file = users.txt
        pool_mode = transaction
        max_client_conn = 900
        log_connections = 0
        log_disconnections = 0

        ; By default a client mostly gets the connection that it had last, which would hide state left on one.
        server_round_robin = 1

        ; Tests make many databases, whose idle connections would use up the server's.
        server_idle_timeout = 3

        ; Tests stop the server, and should not then wait 15 seconds for it to be tried again.
        server_login_retry = 1

        """;
}
