using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace Wakeline.Nodes.Postgres;

/// <summary>The connections of one login, all to one allowed address. It follows the host when that moves.</summary>
internal sealed class PostgresPool(PostgresLogin login) : IDisposable
{
    private const long LookupLifetimeMs = 30_000;
    private const long QuietAfterMs = 250;
    private const long UnusedAfterMs = 600_000;

    private readonly Lock _gate = new();
    private Route? _route;
    private long _usedAt = Environment.TickCount64;

    public bool IsUnused => Environment.TickCount64 - _usedAt > UnusedAfterMs;

    public async Task<NpgsqlConnection> OpenAsync(NodeContext context, CancellationToken cancel)
    {
        var wasQuiet = Environment.TickCount64 - _usedAt > QuietAfterMs;
        _usedAt = Environment.TickCount64;
        var connection = await TakeAsync(context, cancel);
        if (!wasQuiet)
        {
            return connection;
        }

        // The server may have restarted meanwhile. A user's statement must not find that out, as it can't be repeated.
        try
        {
            await using var ping = new NpgsqlCommand("SELECT", connection);
            await ping.ExecuteNonQueryAsync(cancel);
            return connection;
        }
        catch (Exception error) when (error is NpgsqlException or OperationCanceledException)
        {
            await connection.DisposeAsync();
            _route?.Source.Clear();
            return await TakeAsync(context, cancel);
        }
    }

    private async Task<NpgsqlConnection> TakeAsync(NodeContext context, CancellationToken cancel)
    {
        var known = _route;
        if (known is not null && _usedAt < known.TrustedUntil)
        {
            try
            {
                return await known.Source.OpenConnectionAsync(cancel);
            }
            catch (Exception error) when (IsWorthAnotherAddress(error))
            {
                known.TrustedUntil = 0;
            }
        }

        var found = await context.ResolveHostAsync(login.Host);

        // IPv4 comes first, since many networks resolve IPv6 addresses that they cannot reach.
        var addresses = new Queue<IPAddress>(
            found.OrderBy(address => !address.Equals(known?.Address)).ThenBy(address => address.AddressFamily));
        while (true)
        {
            var route = RouteTo(addresses.Dequeue());
            try
            {
                var connection = await route.Source.OpenConnectionAsync(cancel);
                route.TrustedUntil = Environment.TickCount64 + LookupLifetimeMs;
                return connection;
            }
            catch (Exception error) when (addresses.Count > 0 && IsWorthAnotherAddress(error))
            {
                route.TrustedUntil = 0;
            }
        }
    }

    /// <summary>Connections that are in use stay open until they are given back.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            _route?.Source.Dispose();
            _route = null;
        }
    }

    private static bool IsWorthAnotherAddress(Exception error) =>
        error is ObjectDisposedException or NpgsqlException { InnerException: SocketException };

    private Route RouteTo(IPAddress address)
    {
        lock (_gate)
        {
            if (_route is null || !_route.Address.Equals(address))
            {
                _route?.Source.Dispose();
                _route = new Route(address, login.CreatePool(address));
            }

            return _route;
        }
    }

    private sealed record Route(IPAddress Address, NpgsqlDataSource Source)
    {
        public long TrustedUntil { get; set; }
    }
}
