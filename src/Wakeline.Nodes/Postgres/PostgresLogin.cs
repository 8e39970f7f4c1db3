using System.Net;
using Npgsql;
using Wakeline.Nodes.Logins;

namespace Wakeline.Nodes.Postgres;

/// <summary>Where a database is and how to get in. Equal logins share a pool.</summary>
internal sealed record PostgresLogin(string Host, int Port, string Database, string User, string Password)
{
    public const string CredentialType = "postgres";
    public const int MostSecondsToConnect = 1000;
    public const string InsteadOfTunnel = "Open the tunnel outside Wakeline, and give its end as the host and port.";

    public SslMode Ssl { get; init; }

    public int MaxConnections { get; init; }

    public static IEnumerable<Parameter> Fields(string usualSsl) =>
    [
        Parameter.Text("host", "localhost"),
        Parameter.Number("port", 5432),
        Parameter.Text("database", "postgres"),
        Parameter.Text("user", "postgres"),
        Parameter.Text("password").Secret(),
        Parameter.Options("ssl", usualSsl, ["allow", "disable", "require"]),
        Parameter.Boolean("allowUnauthorizedCerts").Described("Requires TLS, and accepts any certificate."),
        Parameter.Number("maxConnections", 100),
    ];

    public static PostgresLogin Of(JsonObject credential, string usualSsl = "disable")
    {
        if (Js.IsTruthy(credential["sshTunnel"]))
        {
            throw new NodeException($"The credential uses an SSH tunnel, which is not implemented. {InsteadOfTunnel}");
        }

        var fields = new CredentialFields(credential);
        return new(
            fields.Text("host", "localhost").Trim(),
            fields.WholeNumber("port", 5432, max: ushort.MaxValue),
            fields.Text("database", "postgres"),
            fields.Text("user", "postgres"),
            fields.Text("password"))
        {
            Ssl = fields.Boolean("allowUnauthorizedCerts") ? SslMode.Require : SslOf(fields.Text("ssl", usualSsl)),
            MaxConnections = fields.WholeNumber("maxConnections", 100, max: 10_000),
        };
    }

    /// <summary>A pool of connections to one address of the host, which is never looked up again.</summary>
    public NpgsqlDataSource CreatePool(IPAddress address)
    {
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = address.ToString(),
            Port = Port,
            Database = Database,
            Username = User,
            SslMode = Ssl,
            MaxPoolSize = MaxConnections,
            ApplicationName = "wakeline",
            Timeout = MostSecondsToConnect,
            CommandTimeout = 0,
            IncludeErrorDetail = true,
            ConnectionIdleLifetime = 30,
            TcpKeepAlive = true,
            TcpKeepAliveTime = 60,
            GssEncryptionMode = GssEncryptionMode.Disable,
            RequireAuth = "!GSS,!SSPI",
        };

        // Left to itself, Npgsql would log in as this machine: by Kerberos, PGPASSWORD, ~/.pgpass or a certificate.
        return new NpgsqlDataSourceBuilder(settings.ConnectionString)
            .UsePasswordProvider(_ => Password, (_, _) => new(Password))
            .UseSslClientAuthenticationOptionsCallback(tls =>
            {
                tls.TargetHost = Host;
                tls.ClientCertificates = null;
                tls.ClientCertificateContext = null;
                tls.CertificateChainPolicy = Certificates.CheckedOffline();
            })
            .Build();
    }

    /// <summary>Leaves out the password, which a record would print.</summary>
    public override string ToString() => $"the database \"{Database}\" at {Host}:{Port} as \"{User}\"";

    private static SslMode SslOf(string mode) => mode switch
    {
        "disable" => SslMode.Disable,
        "allow" => SslMode.Prefer,
        "require" => SslMode.VerifyFull,
        _ => throw new NodeException($"The credential's \"ssl\" is \"{mode}\". Use disable, allow or require."),
    };
}
