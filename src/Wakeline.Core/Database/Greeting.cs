using Npgsql;

namespace Wakeline.Core.Database;

/// <summary>
/// The first statement on each new connection. It turns on what needs a session of our own: the
/// <see cref="IdleLimit"/>, which behind a pooler would land on other clients' sessions, and kept <see cref="Plans"/>.
/// </summary>
internal static class Greeting
{
    public static NpgsqlDataSourceBuilder GreetConnections(this NpgsqlDataSourceBuilder source, Plans plans) =>
        source.UsePhysicalConnectionInitializer(
            connection =>
            {
                using var greeting = For(connection).ToBatch(connection);
                plans.AreKept = greeting.ExecuteScalar() is not null;
            },
            async connection =>
            {
                await using var greeting = For(connection).ToBatch(connection);
                plans.AreKept = await greeting.ExecuteScalarAsync() is not null;
            });

    // A pooler gives itself away with a process id of its own making. Then there is no row.
    private static Sql For(NpgsqlConnection connection) =>
        $"SELECT {IdleLimit.Setting} WHERE pg_backend_pid() = {connection.ProcessID}";
}
