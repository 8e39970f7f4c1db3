using System.Net;
using System.Net.Sockets;
using Wakeline.Cli.Emulators;

namespace Wakeline.Cli.Up;

/// <summary>Where <c>wakeline up</c> listens: on the address that was chosen, or else on loopback.</summary>
internal sealed record ListenAddress(IPAddress? Chosen)
{
    /// <summary>Whether only this machine can call.</summary>
    public bool IsLoopback => Chosen is null || IPAddress.IsLoopback(Chosen);

    public static ListenAddress Parse(string? text) => text switch
    {
        null or "localhost" => new ListenAddress(Chosen: null),

        // The parser would also read a port, such as 8080, as an address, and drop the one in [::1]:8080.
        _ when IPAddress.TryParse(text, out var address) && text.AsSpan().ContainsAny(".:") && !text.Contains("]:") =>
            new ListenAddress(address),
        _ => throw CliException.WrongCall(
            $"--listen takes an IP address, such as 0.0.0.0, but is \"{text}\". The port goes in --port."),
    };

    /// <summary>Where a program on this machine finds the server.</summary>
    public Uri LocalUrl(int port)
    {
        var host = Chosen is null || Chosen.Equals(IPAddress.Any) ? IPAddress.Loopback
            : Chosen.Equals(IPAddress.IPv6Any) ? IPAddress.IPv6Loopback
            : Chosen;
        return new Uri($"http://{new IPEndPoint(host, port)}");
    }

    /// <summary>The port that is wanted, or for 0 a free one, once it is known that it can be listened on.</summary>
    public int ChoosePort(int wanted)
    {
        var port = wanted switch
        {
            0 => Ports.FindFree(),
            < 0 or > 65_535 => throw CliException.WrongCall($"--port must be from 0 to 65535, but is {wanted}."),
            _ => wanted,
        };
        return Ports.TryBind(Chosen ?? IPAddress.Loopback, port) switch
        {
            SocketError.Success => port,
            SocketError.AddressNotAvailable or SocketError.AddressFamilyNotSupported =>
                throw CliException.WrongCall($"This machine does not have the address {Chosen}. Change --listen."),
            SocketError.AccessDenied =>
                throw new CliException($"This user may not listen on port {port}. Choose another with --port."),
            _ => throw new CliException($"Port {port} is taken. Stop what has it, or choose another with --port."),
        };
    }
}
