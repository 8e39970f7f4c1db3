using System.Net;
using System.Net.Sockets;
using System.Text;
using Wakeline.Core.Outbound;

namespace Wakeline.EndToEnd.Tests.Delivery;

public class OldServerTests
{
    private const int Requests = 3;

    [Theory]
    [InlineData("1.0", 1, 10)]
    [InlineData("1.0", 1, 200_000)]
    [InlineData("1.1", Requests, 10)]
    public async Task A_connection_is_used_again_only_if_the_server_speaks_HTTP_1_1(string version, int each, int size)
    {
        var cancel = TestContext.Current.CancellationToken;
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var serving = ServeAsync(listener, version, each, cancel);
        using var client = new HttpClient(GuardedHandler.Create(NetworkPolicy.Parse("loopback")));
        var url = new Uri($"http://{listener.LocalEndpoint}/");

        for (var i = 0; i < Requests; i++)
        {
            using var body = new StringContent($"{new string('x', size)}\n{i}\n");
            using var reply = await client.PostAsync(url, body, cancel);
            Assert.Equal($"{i}", await reply.Content.ReadAsStringAsync(cancel));
        }

        client.Dispose();
        await serving;
    }

    /// <summary>Echoes last lines. It closes as late as it can, so the client always loses the race.</summary>
    private static async Task ServeAsync(TcpListener listener, string version, int each, CancellationToken cancel)
    {
        for (var connections = 0; connections < Requests / each; connections++)
        {
            using var connection = await listener.AcceptTcpClientAsync(cancel);
            using var reader = new StreamReader(connection.GetStream());
            for (var answered = 0; answered < each && await reader.ReadLineAsync(cancel) is { } line;)
            {
                if (line.Length == 1)
                {
                    var answer = $"HTTP/{version} 200 OK\r\nContent-Length: 1\r\n\r\n{line}";
                    await reader.BaseStream.WriteAsync(Encoding.ASCII.GetBytes(answer), cancel);
                    answered++;
                }
            }

            Assert.Null(await reader.ReadLineAsync(cancel));
        }
    }
}
