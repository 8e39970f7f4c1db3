using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.SendEmail;

internal sealed class SendEmailNode : Node
{
    private const string Credential = "smtp";

    public override NodeDescription Description { get; } = new("n8n-nodes-base.emailSend", "Send Email")
    {
        IsUsableAsTool = true,
        Summary = "Sends an email for each item through an SMTP server.",
        Group = NodeGroup.Network,
        Versions = [1, 2, 2.1],
        TouchesOutside = true,
        Credentials =
        [
            new(Credential)
            {
                Fields =
                [
                    Text("host").Required(),
                    Number("port", 465),
                    Text("user"),
                    Text("password").Secret(),
                    Boolean("secure", true).Described("Starts with TLS, as on port 465."),
                    Boolean("disableStartTls").When("secure", false),
                    Text("hostName").Described("The name by which this machine greets the server."),
                ],
                Test = TestAsync,
            },
        ],
        Parameters =
        [
            Hidden("resource", "email").Since(2),
            Options("operation", "send", ["send", "sendAndWait"])
                .WithoutExpressions()
                .NotImplemented("Send $execution.resumeUrl in the email, and follow it with a Wait.", "sendAndWait")
                .Since(2),
            Text("fromEmail").Required(),
            Text("toEmail").Required(),
            Text("subject"),
            .. new[] { "ccEmail", "bccEmail", "text", "html", "attachments" }.Select(name => Text(name).Before(2)),
            Options("emailFormat", "text", ["text", "html", "both"]).Since(2).Before(2.1),
            Options("emailFormat", "html", ["text", "html", "both"]).Since(2.1),
            Text("text").Since(2).When("emailFormat", "text", "both"),
            Text("html").Since(2).When("emailFormat", "html", "both"),
            Collection(
                "options",
                Boolean("appendAttribution", true),
                Text("attachments").Described("The item's files to send. HTML can show one as cid:NAME."),
                Text("fileAttachments").Described("The item's files to send, always as attachments."),
                Text("ccEmail"),
                Text("bccEmail"),
                Text("replyTo"),
                Boolean("allowUnauthorizedCerts")),
        ],
        Differences =
        [
            "No line that names the sending product is ever added.",
            "The output has no \"ehlo\", sizes or timings.",
        ],
    };

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        await using var mailer = new Mailer(context, await context.GetCredentialAsync(Credential));
        var output = new List<Item>();
        for (var index = 0; index < context.Items.Count; index++)
        {
            try
            {
                var parameters = context.ParametersFor(index);
                var key = $"{context.IdempotencyKey}-{index}";
                using var letter = Letter.Write(parameters, context.Items[index], key, context.Host.Time.GetUtcNow());
                var receipt = await mailer.SendAsync(letter, parameters.Boolean("options.allowUnauthorizedCerts"));
                output.Add(new Item(receipt).LinkedTo(index));
            }
            catch (Exception error) when (!context.Cancellation.IsCancellationRequested)
            {
                if (!context.ContinuesOnError)
                {
                    throw new NodeException(error.Message, error) { ItemIndex = index };
                }

                output.Add(new Item(new JsonObject { ["error"] = error.Message }).LinkedTo(index));
            }
        }

        return NodeOutput.Of(output);
    }

    private static async Task TestAsync(NodeContext context, JsonObject credential)
    {
        await using var mailer = new Mailer(context, credential);
        await mailer.ConnectAsync(trustsAnyCertificate: false);
    }
}
