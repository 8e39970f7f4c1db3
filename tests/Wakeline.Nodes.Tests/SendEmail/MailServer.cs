using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Text.Json.Nodes;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.ComponentModel;
using SmtpServer.Mail;
using SmtpServer.Net;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace Wakeline.Nodes.Tests.SendEmail;

internal sealed record Delivered(MimeMessage Message, IReadOnlyList<string> Recipients, bool WasSecure);

/// <summary>A real SMTP server on a free port. It wants a password, and knows no mailbox named nobody.</summary>
internal sealed class MailServer : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly ConcurrentQueue<Delivered> _delivered = new();

    /// <param name="tls">Null for none, true from the start, false by STARTTLS.</param>
    public MailServer(bool? tls = null)
    {
        var endpoint = new EndpointDefinitionBuilder()
            .Endpoint(new IPEndPoint(IPAddress.Loopback, 0))
            .IsSecure(tls == true)
            .AuthenticationRequired()
            .AllowUnsecureAuthentication();
        endpoint = tls is null ? endpoint : endpoint.Certificate(SelfSigned.Certificate);
        var (services, handlers) = (new ServiceProvider(), new Handlers(this));
        services.Add((IMessageStore)handlers);
        services.Add((IMailboxFilter)handlers);
        services.Add((IUserAuthenticator)handlers);
        services.Add((IEndpointListenerFactory)handlers);
        Credential["secure"] = tls == true;
        var options = new SmtpServerOptionsBuilder().ServerName("localhost").Endpoint(endpoint.Build()).Build();
        _ = new SmtpServer.SmtpServer(options, services).StartAsync(_stop.Token);
    }

    public JsonObject Credential { get; } = new() { ["host"] = "127.0.0.1", ["user"] = "ada", ["password"] = "sesame" };

    public IReadOnlyList<Delivered> Delivered => [.. _delivered];

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    private sealed class Handlers(MailServer owner)
        : MessageStore, IMailboxFilter, IUserAuthenticator, IEndpointListenerFactory
    {
        // The package does not tell which port it was given, but its listener does.
        public IEndpointListener CreateListener(IEndpointDefinition endpointDefinition)
        {
            var factory = new EndpointListenerFactory();
            factory.EndpointStarted += (_, started) =>
                owner.Credential["port"] = ((IPEndPoint)started.LocalEndPoint).Port;
            return factory.CreateListener(endpointDefinition);
        }

        public Task<bool> CanAcceptFromAsync(
            ISessionContext context, IMailbox from, int size, CancellationToken cancellationToken) =>
            Task.FromResult(true);

        public Task<bool> CanDeliverToAsync(
            ISessionContext context, IMailbox to, IMailbox from, CancellationToken cancellationToken) =>
            Task.FromResult(to.User != "nobody");

        public Task<bool> AuthenticateAsync(
            ISessionContext context, string user, string password, CancellationToken cancellationToken) =>
            Task.FromResult((user, password) == ("ada", "sesame"));

        public override async Task<SmtpResponse> SaveAsync(
            ISessionContext context,
            IMessageTransaction transaction,
            ReadOnlySequence<byte> buffer,
            CancellationToken cancellationToken)
        {
            var message = await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken);
            var recipients = transaction.To.Select(box => box.AsAddress()).ToList();
            owner._delivered.Enqueue(new(message, recipients, context.Pipe.IsSecure));
            return SmtpResponse.Ok;
        }
    }
}
