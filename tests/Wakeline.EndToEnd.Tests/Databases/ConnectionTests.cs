using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using Wakeline.Nodes.Tests.SendEmail;
using Wakeline.Workflows;

namespace Wakeline.EndToEnd.Tests.Databases;

public class ConnectionTests(Services services) : OnOwnDatabase(services)
{
    [Fact]
    public async Task Network_policy_holds_even_when_another_host_has_a_pool()
    {
        (await QueryAsync("SELECT 1 n")).AssertOutput("[{n: 1}]");
        Host = HostAllowing("");

        (await QueryAsync("SELECT 1")).AssertError("WAKELINE_ALLOW_NETWORKS");
    }

    [Fact]
    public async Task Connection_goes_to_the_address_that_was_checked()
    {
        Host = Host with { ResolveHost = (_, _) => Task.FromResult<IPAddress[]>([IPAddress.Loopback]) };
        Credential["host"] = "database.invalid";

        (await QueryAsync("SELECT 1 n")).AssertOutput("[{n: 1}]");
    }

    [Theory]
    [InlineData("host", "/no/such/folder", "must be a host name")]
    [InlineData("host", "@no-such-socket", "must be a host name")]
    [InlineData("host", "a.invalid,b.invalid", "must be a host name")]
    [InlineData("sshTunnel", "true", "SSH tunnel")]
    [InlineData("port", "many", "\"port\" must be a whole number")]
    [InlineData("ssl", "require", "SSL")]
    [InlineData("password", "", "password")]
    public async Task Bad_credential_is_refused_by_name(string field, string value, string words)
    {
        Credential[field] = value;

        (await QueryAsync("SELECT 1")).AssertError(words);
    }

    [Fact]
    public async Task Changed_password_is_used_at_once_and_never_shown()
    {
        var test = NodeOf("postgres").Description.Credentials.Single().Test!;
        await test(Detach("postgres", 2.6, "{}"), Credential);
        (await QueryAsync("SELECT 1 n")).AssertOutput("[{n: 1}]");
        Credential["password"] = "wrong;Host=other";

        var refusal = await Assert.ThrowsAsync<NodeException>(() => test(Detach("postgres", 2.6, "{}"), Credential));

        (await QueryAsync("SELECT 1")).AssertError("password authentication failed");
        Assert.DoesNotContain("wrong", refusal.ToString());
    }

    [Fact]
    public async Task Pool_is_bounded_and_its_sessions_are_reset()
    {
        Credential["maxConnections"] = 2;

        var runs = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ =>
            QueryAsync("CREATE TEMP TABLE mine (n int); SELECT pg_backend_pid() pid, pg_sleep(0.02)")));

        Assert.InRange(runs.Select(run => Js.ToText(run.Items()[0].Json["pid"])).Distinct().Count(), 1, 2);
    }

    [Fact]
    public async Task Session_that_the_server_ended_while_idle_fails_no_run()
    {
        await QueryAsync("SELECT 1");
        await Database.ExecuteAsync($"SELECT pg_terminate_backend(pid, 60000) {NodeSessions}");

        // Only a pool that has been quiet for a moment checks its connections.
        await Task.Delay(300);

        (await QueryAsync("SELECT 1 n")).AssertOutput("[{n: 1}]");
    }

    [Theory]
    [InlineData("ssl", "require", false)]
    [InlineData("ssl", "allow", true)]
    [InlineData("allowUnauthorizedCerts", "true", true)]
    public async Task Certificate_is_checked_unless_the_credential_says_not(string field, string value, bool connects)
    {
        using var front = new TcpListener(IPAddress.Loopback, 0);
        front.Start();
        var named = new TaskCompletionSource<string?>();
        _ = RelayOverTlsAsync(front, named);
        Host = Host with { ResolveHost = (_, _) => Task.FromResult<IPAddress[]>([IPAddress.Loopback]) };
        (Credential["host"], Credential["port"]) = ("database.invalid", ((IPEndPoint)front.LocalEndpoint).Port);
        Credential[field] = value;

        var run = await QueryAsync("SELECT 1");

        Assert.Equal("database.invalid", await named.Task.WaitAsync(Patience));
        Assert.True(connects ? run.Error is null : run.Error?.Contains("allowUnauthorizedCerts"), run.Error);
    }

    /// <summary>Speaks TLS, with a certificate that nobody trusts, for a database that does not.</summary>
    private async Task RelayOverTlsAsync(TcpListener front, TaskCompletionSource<string?> named)
    {
        using var client = await front.AcceptTcpClientAsync();
        await client.GetStream().ReadExactlyAsync(new byte[8]);
        await client.GetStream().WriteAsync("S"u8.ToArray());
        await using var tls = new SslStream(client.GetStream());
        await tls.AuthenticateAsServerAsync(new SslServerAuthenticationOptions
        {
            ServerCertificateSelectionCallback = (_, name) =>
            {
                named.SetResult(name);
                return SelfSigned.Certificate;
            },
        });
        using var server = new TcpClient();
        await server.ConnectAsync(IPAddress.Loopback, new Uri(Database.Url).Port);
        await Task.WhenAny(tls.CopyToAsync(server.GetStream()), server.GetStream().CopyToAsync(tls));
    }
}
