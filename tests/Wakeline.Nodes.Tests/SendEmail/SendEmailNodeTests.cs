using MimeKit;
using Wakeline.Workflows;
using Wakeline.Workflows.Running;

namespace Wakeline.Nodes.Tests.SendEmail;

public class SendEmailNodeTests
{
    private const string Addressed = "fromEmail: 'Ada <ada@example.com>', toEmail: 'bob@example.com'";

    [Theory]
    [InlineData(1, "ccEmail: 'cy@example.com', bccEmail: 'di@example.com'")]
    [InlineData(2, "emailFormat: 'both', options: {ccEmail: 'cy@example.com', bccEmail: 'di@example.com'}")]
    public async Task Email_reaches_everyone_and_hides_its_blind_copies(double version, string more)
    {
        using var server = new MailServer();

        var run = await Build(server, $"{Addressed}, subject: 'Grüße', text: 'Hi', html: '<b>Hi</b>', {more}", version)
            .RunAsync();

        var receipt = run.Items().Single().Json;
        var (message, recipients, _) = server.Delivered.Single();
        Assert.Equal(["bob@example.com", "cy@example.com", "di@example.com"], recipients);
        Assert.Equal(recipients, receipt["accepted"]!.AsArray().Select(Js.ToText));
        Assert.Equal(("Grüße", "Hi", "<b>Hi</b>"), (message.Subject, message.TextBody, message.HtmlBody));
        Assert.Equal($"<{message.MessageId}>", (string?)receipt["messageId"]);
        Assert.Empty(message.Bcc);
    }

    [Theory]
    [InlineData(2, "plain")]
    [InlineData(2.1, "html")]
    public async Task Format_has_the_default_of_its_version(double version, string subtype)
    {
        using var server = new MailServer();

        await Build(server, $"{Addressed}, text: 'a', html: 'b'", version).RunAsync();

        Assert.Equal(subtype, server.Delivered.Single().Message.Body!.ContentType.MediaSubtype);
    }

    [Fact]
    public async Task Files_are_attached_or_shown_byte_for_byte()
    {
        using var server = new MailServer();
        var item = new Item([])
            .WithFile("logo", BinaryData.Create(new byte[] { 0, 255 }, "logo.png"))
            .WithFile("notes", BinaryData.Create("a\nb"u8.ToArray(), "Übung.txt"));
        var parameters = $"{Addressed}, html: '<img src=cid:logo>', options: {{attachments: 'logo, notes'}}";

        await Build(server, parameters).RunAsync([item]);

        var message = server.Delivered.Single().Message;
        var notes = (MimePart)message.Attachments.Single();
        using var content = new StreamReader(notes.Content!.Open());
        Assert.Equal(("Übung.txt", "a\nb"), (notes.FileName, await content.ReadToEndAsync()));
        Assert.Equal("image/png", message.BodyParts.Single(part => part.ContentId == "logo").ContentType.MimeType);
        (await Build(server, parameters).RunAsync()).AssertError("logo");
    }

    [Fact]
    public async Task Text_cannot_break_out_of_its_header()
    {
        using var server = new MailServer();
        const string Break = "\r\nBcc: eve@example.com";
        var file = new BinaryData(new byte[] { 1 }, $"text/plain{Break}") { FileName = $"a{Break}" };
        var item = new Item(new() { ["text"] = $"x@example.com{Break}" }).WithFile("data", file);
        const string Text = "'={{ $json.text }}'";
        const string Rest = "html: '\\r\\n.\\r\\nQUIT', options: {attachments: 'data'}";

        await Build(server, $"{Addressed}, subject: {Text}, {Rest}").RunAsync([item]);
        var refused = await Build(server, $"{Addressed}, options: {{replyTo: {Text}}}").RunAsync([item]);

        var (message, recipients, _) = server.Delivered.Single();
        Assert.Equal("x@example.com Bcc: eve@example.com", message.Subject);
        Assert.Equal(["bob@example.com"], recipients);
        Assert.Contains("QUIT", message.HtmlBody);
        Assert.DoesNotContain(
            message.Headers.Concat(message.Attachments.Single().Headers), header => header.Id == HeaderId.Bcc);
        refused.AssertError("\"replyTo\" has");
    }

    [Fact]
    public async Task Refused_recipients_fail_an_item_only_if_none_is_left()
    {
        using var server = new MailServer();
        const string Items = """
            [{to: 'nobody@example.com'}, {to: 'bob'}, {to: 'nobody@example.com; "Doe, Jo" <jo@example.com>,'}]
            """;

        var run = await Build(server, "fromEmail: 'a@example.com', toEmail: '={{ $json.to }}'", continues: true)
            .RunAsync(Items);

        Assert.Contains("every recipient was refused", (string?)run.Items()[0].Json["error"]);
        Assert.Contains("not an email address", (string?)run.Items()[1].Json["error"]);
        Assert.Equal("""["nobody@example.com"]""", Js.Stringify(run.Items()[2].Json["rejected"]));
        Assert.Equal(["jo@example.com"], server.Delivered.Single().Recipients);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Untrusted_certificate_is_refused_unless_allowed(bool fromTheStart)
    {
        using var server = new MailServer(fromTheStart);

        (await Build(server, Addressed).RunAsync()).AssertError("allowUnauthorizedCerts");
        await Build(server, $"{Addressed}, options: {{allowUnauthorizedCerts: true}}").RunAsync();

        Assert.True(server.Delivered.Single().WasSecure);
    }

    [Fact]
    public async Task Start_tls_can_be_turned_off()
    {
        using var server = new MailServer(tls: false);
        server.Credential["disableStartTls"] = true;

        await Build(server, Addressed).RunAsync();

        Assert.False(server.Delivered.Single().WasSecure);
    }

    [Fact]
    public async Task Credential_is_tested_without_sending()
    {
        using var server = new MailServer();
        var workflow = Build(server, Addressed);
        using var compiled = workflow.Compile();
        var test = new Nodes.SendEmail.SendEmailNode().Description.Credentials[0].Test!;
        Task TestAsync(WorkflowHost host) =>
            test(DetachedContext.Create(compiled, host, "Node", []), server.Credential);

        await TestAsync(workflow.Host);
        var closed = await Assert.ThrowsAsync<NodeException>(
            () => TestAsync(workflow.Host with { ResolveHost = null }));
        server.Credential["password"] = "wrong";
        var refusal = await Assert.ThrowsAsync<NodeException>(() => TestAsync(workflow.Host));

        Assert.Contains("may not open connections", closed.Message);
        Assert.EndsWith("it refused the user name or password.", refusal.Message);
        Assert.Empty(server.Delivered);
    }

    [Fact]
    public void Waiting_for_an_answer_is_refused_by_name() => Assert.Contains(
        new TestWorkflow().Then("Node", "emailSend", 2.1, $"{{operation: 'sendAndWait', {Addressed}}}").Check(),
        problem => problem.Contains("sendAndWait"));

    private static TestWorkflow Build(
        MailServer server, string parameters, double version = 2.1, bool continues = false)
    {
        var host = TestWorkflow.DefaultHost with { FindCredential = (_, _) => new(server.Credential) };
        var settings = $"{{credentials: {{smtp: {{name: 'Mail'}}}}, continueOnFail: {(continues ? "true" : "false")}}}";
        return new TestWorkflow { Host = host }.Then("Node", "emailSend", version, $"{{{parameters}}}", settings);
    }
}
