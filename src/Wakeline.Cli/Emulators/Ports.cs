using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Wakeline.Cli.Emulators;

internal static class Ports
{
    private static readonly ConcurrentDictionary<int, bool> HandedOut = new();

    /// <summary>
    /// A free loopback port. It is below the range of outgoing connections, one of which could otherwise take it before
    /// its server does, or while its server restarts.
    /// </summary>
    public static int FindFree()
    {
        while (true)
        {
            var port = Random.Shared.Next(20_000, 32_000);
            if (HandedOut.TryAdd(port, true) && IsFree(port))
            {
                return port;
            }
        }
    }

    public static bool IsFree(int port) => TryBind(IPAddress.Loopback, port) == SocketError.Success;

    public static SocketError TryBind(IPAddress address, int port)
    {
        try
        {
            using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(new IPEndPoint(address, port));
            return SocketError.Success;
        }
        catch (SocketException problem)
        {
            return problem.SocketErrorCode;
        }
    }
}
