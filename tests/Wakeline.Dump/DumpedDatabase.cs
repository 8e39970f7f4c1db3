using System.Diagnostics;
using System.Text.RegularExpressions;
using Npgsql;
using Wakeline.Rig;

namespace Wakeline.Dump;

/// <summary>
/// A new database on the server that the PG variables name. The bundled PostgreSQL will not do: it has no pg_dump, and
/// an older one refuses it.
/// </summary>
internal sealed partial class DumpedDatabase(Backend backend) : IAsyncDisposable
{
    private readonly string _name = $"dump{Guid.NewGuid():N}";

    public string Url => Connection(_name);

    public static async Task<DumpedDatabase> CreateAsync(Backend backend)
    {
        var database = new DumpedDatabase(backend);
        await backend.QueryAsync(
            $"CREATE DATABASE {database._name} ENCODING 'UTF8' LOCALE 'C' TEMPLATE template0", Connection("postgres"));
        return database;
    }

    /// <summary>The number of the last migration, such as 0010.</summary>
    public async Task<string> SchemaAsync() =>
        $"{await backend.QueryAsync("SELECT left(max(scriptname), 4) FROM wakeline_migrations", Url)}";

    /// <summary>Plain SQL, which needs no psql to load.</summary>
    public async Task<string> DumpAsync()
    {
        var start = new ProcessStartInfo("pg_dump", ["--inserts", "--no-owner", _name])
        {
            RedirectStandardOutput = true,
        };
        using var dumping = Process.Start(start)!;
        var dump = await dumping.StandardOutput.ReadToEndAsync();
        await dumping.WaitForExitAsync();
        return dumping.ExitCode == 0
            ? HeadingsAndPsqlCommands().Replace(dump, "").Trim() + "\n"
            : throw new InvalidOperationException("pg_dump has failed.");
    }

    public async ValueTask DisposeAsync() =>
        await backend.QueryAsync($"DROP DATABASE {_name} (FORCE)", Connection("postgres"));

    private static string Connection(string database) => new NpgsqlConnectionStringBuilder
    {
        ["Host"] = Environment.GetEnvironmentVariable("PGHOST"),
        ["Port"] = Environment.GetEnvironmentVariable("PGPORT"),
        ["Username"] = Environment.GetEnvironmentVariable("PGUSER"),
        ["Password"] = Environment.GetEnvironmentVariable("PGPASSWORD"),
        ["Database"] = database,
    }.ToString();

    [GeneratedRegex(@"(?<=\n|^)\n*(--\n-- .*\n--|\\(un)?restrict .*)\n+")]
    private static partial Regex HeadingsAndPsqlCommands();
}
