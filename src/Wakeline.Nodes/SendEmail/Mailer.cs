using System.Net.Security;
using System.Net.Sockets;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;
using Wakeline.Nodes.Logins;

namespace Wakeline.Nodes.SendEmail;

/// <summary>One connection to the server of an <c>smtp</c> credential, opened when it is first needed.</summary>
internal sealed class Mailer(NodeContext context, JsonObject credential) : IAsyncDisposable
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(30);

    private readonly CredentialFields _fields = new(credential);
    private Client? _client;

    private string Host => _fields.Text("host").Trim();

    private int Port => _fields.WholeNumber("port", 465, max: ushort.MaxValue);

    private SecureSocketOptions Security => _fields.Boolean("secure", fallback: true) ? SecureSocketOptions.SslOnConnect
        : _fields.Boolean("disableStartTls") ? SecureSocketOptions.None
        : SecureSocketOptions.StartTlsWhenAvailable;

    /// <summary>Sends to the recipients that the server accepts, and fails only if there are none.</summary>
    public async Task<JsonObject> SendAsync(MimeMessage message, bool trustsAnyCertificate)
    {
        if (_client is not { IsConnected: true } || _client.TrustsAnyCertificate != trustsAnyCertificate)
        {
            await ConnectAsync(trustsAnyCertificate);
        }

        var client = _client!;
        client.Refusals.Clear();
        try
        {
            var response = await client.SendAsync(message, context.Cancellation);
            var everyone = message.GetRecipients(onlyUnique: true).Select(box => box.Address).ToList();
            return new JsonObject
            {
                ["accepted"] = new JsonArray([.. everyone.Except(client.Refusals.Keys)]),
                ["rejected"] = new JsonArray([.. client.Refusals.Keys]),
                ["response"] = $"250 {response}",
                ["envelope"] = new JsonObject
                {
                    ["from"] = message.From.Mailboxes.First().Address,
                    ["to"] = new JsonArray([.. everyone]),
                },
                ["messageId"] = $"<{message.MessageId}>",
            };
        }
        catch (Exception error) when (!context.Cancellation.IsCancellationRequested)
        {
            throw new NodeException($"The mail server {Host} did not take the email: {Explain(error)}", error);
        }
    }

    public async Task ConnectAsync(bool trustsAnyCertificate)
    {
        await DisposeAsync();
        var (addresses, port) = (await context.ResolveHostAsync(Host), Port);
        var client = new Client(trustsAnyCertificate) { LocalDomain = ReadOwnName() };
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        limit.CancelAfter(ConnectTimeout);
        try
        {
            await socket.ConnectAsync([.. addresses.OrderBy(address => address.AddressFamily)], port, limit.Token);
            await client.ConnectAsync(socket, Host, port, Security, limit.Token);
            if (_fields.Text("user") != "" && client.Capabilities.HasFlag(SmtpCapabilities.Authentication))
            {
                await client.AuthenticateAsync(_fields.Text("user"), _fields.Text("password"), limit.Token);
            }

            _client = client;
        }
        catch (Exception error)
        {
            client.Dispose();
            socket.Dispose();
            context.Cancellation.ThrowIfCancellationRequested();
            var why = client.RefusedCertificate
                ? "its certificate is not trusted. To accept any, set the node's option \"allowUnauthorizedCerts\"."
                : Explain(error);
            throw new NodeException($"Could not connect to the mail server {Host}:{port}: {why}", error);
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var client = _client;
        _client = null;
        if (client is { IsConnected: true })
        {
            // MailKit swallows what goes wrong in saying goodbye.
            client.Timeout = 2000;
            await client.DisconnectAsync(quit: true, CancellationToken.None);
        }
    }

    private static string Explain(Exception error) => error switch
    {
        AuthenticationException => "it refused the user name or password.",
        SslHandshakeException => "TLS could not be started. Use \"secure\" for port 465, and not for 25 or 587.",
        SmtpCommandException refusal => $"{(int)refusal.StatusCode} {refusal.Message}",
        OperationCanceledException or TimeoutException => "it did not answer in time.",
        _ => error.Message,
    };

    /// <summary>It goes into the EHLO command as it is.</summary>
    private string? ReadOwnName() => _fields.Text("hostName").Trim() switch
    {
        "" => null,
        var name when Uri.CheckHostName(name) != UriHostNameType.Unknown => name,
        _ => throw new NodeException("The credential's \"hostName\" must be a host name, or blank."),
    };

    private sealed class Client : SmtpClient
    {
        public Client(bool trustsAnyCertificate)
        {
            TrustsAnyCertificate = trustsAnyCertificate;
            ServerCertificateValidationCallback = (_, _, _, errors) =>
            {
                RefusedCertificate = errors != SslPolicyErrors.None && !trustsAnyCertificate;
                return !RefusedCertificate;
            };
        }

        public bool TrustsAnyCertificate { get; }

        public bool RefusedCertificate { get; private set; }

        public OrderedDictionary<string, SmtpResponse> Refusals { get; } = [];

        protected override SslClientAuthenticationOptions GetSslClientAuthenticationOptions(
            string host, RemoteCertificateValidationCallback remoteCertificateValidationCallback)
        {
            var options = base.GetSslClientAuthenticationOptions(host, remoteCertificateValidationCallback);
            options.CertificateChainPolicy = Certificates.CheckedOffline();
            return options;
        }

        protected override void OnRecipientNotAccepted(
            MimeMessage message, MailboxAddress mailbox, SmtpResponse response) => Refusals[mailbox.Address] = response;

        protected override void OnNoRecipientsAccepted(MimeMessage message)
        {
            var (address, response) = Refusals.GetAt(0);
            throw new SmtpCommandException(
                SmtpErrorCode.MessageNotAccepted,
                response.StatusCode,
                $"{response.Response} (every recipient was refused, starting with {address})");
        }
    }
}
