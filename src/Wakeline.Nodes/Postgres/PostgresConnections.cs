using System.Collections.Concurrent;
using Npgsql;

namespace Wakeline.Nodes.Postgres;

/// <summary>The one way in which nodes connect to PostgreSQL.</summary>
/// <remarks>
/// A pool is found by what the credential says, so a changed credential gets a new pool at once, and the old one
/// drains. The network policy is part of the key, so that no host borrows what another was allowed to open.
/// </remarks>
internal static class PostgresConnections
{
    private static readonly ConcurrentDictionary<(PostgresLogin, Delegate?), PostgresPool> Pools = new();
    private static readonly TimeSpan UsualPatience = TimeSpan.FromSeconds(30);

    public static CredentialUse Credential { get; } = new(PostgresLogin.CredentialType)
    {
        Fields =
        [
            .. PostgresLogin.Fields(usualSsl: "disable"),
            Parameter.Boolean("sshTunnel").NotImplemented(PostgresLogin.InsteadOfTunnel),
        ],
        Test = (context, fields) => TestAsync(context, PostgresLogin.Of(fields)),
    };

    /// <summary>A connection by the node's credential. Disposing of it resets it and gives it back.</summary>
    /// <exception cref="NodeException">There is none to be had. The message says why.</exception>
    public static async Task<NpgsqlConnection> OpenAsync(NodeContext context) =>
        await OpenAsync(context, await LoginAsync(context));

    public static async Task<PostgresLogin> LoginAsync(NodeContext context) =>
        PostgresLogin.Of(await context.GetCredentialAsync(PostgresLogin.CredentialType));

    public static async Task<NpgsqlConnection> OpenAsync(
        NodeContext context, PostgresLogin login, TimeSpan? patience = null)
    {
        var key = (login, context.Host.ResolveHost);
        if (!Pools.TryGetValue(key, out var pool))
        {
            ForgetUnused();
            pool = Pools.GetOrAdd(key, new PostgresPool(login));
        }

        return await OpenAsync(context, login, pool, patience ?? UsualPatience);
    }

    public static async Task TestAsync(NodeContext context, PostgresLogin login)
    {
        // A pooled connection would pass with a password that has since been changed.
        using var pool = new PostgresPool(login);
        await using var connection = await OpenAsync(context, login, pool, UsualPatience);
    }

    private static async Task<NpgsqlConnection> OpenAsync(
        NodeContext context, PostgresLogin login, PostgresPool pool, TimeSpan patience)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        limit.CancelAfter(patience);
        try
        {
            return await pool.OpenAsync(context, limit.Token);
        }
        catch (Exception error) when (error is not NodeException && !context.Cancellation.IsCancellationRequested)
        {
            throw new NodeException($"Could not connect to {login}: {Explain(error)}", error);
        }
    }

    private static void ForgetUnused()
    {
        foreach (var (key, pool) in Pools)
        {
            if (pool.IsUnused && Pools.TryRemove(key, out _))
            {
                pool.Dispose();
            }
        }
    }

    private static string Explain(Exception error) => error switch
    {
        PostgresException refusal => $"{refusal.MessageText}.",
        OperationCanceledException => "it did not answer in time, or all of the credential's connections were busy.",
        { InnerException: System.Security.Authentication.AuthenticationException tls } =>
            $"{tls.Message.TrimEnd('.')}. To accept any certificate, set \"allowUnauthorizedCerts\".",
        { InnerException: System.Net.Sockets.SocketException socket } => $"{socket.Message}.",
        _ => error.Message,
    };
}
