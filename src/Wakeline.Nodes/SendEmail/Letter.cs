using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using MimeKit;
using Wakeline.Nodes.FileContent;

namespace Wakeline.Nodes.SendEmail;

/// <summary>Makes the message for one item.</summary>
internal static partial class Letter
{
    private static readonly ParserOptions Strict = new() { AllowAddressesWithoutDomain = false };

    /// <summary>The same key gives the same Message-ID, by which mail programs know a repeat.</summary>
    public static MimeMessage Write(Parameters parameters, Item item, string key, DateTimeOffset now)
    {
        var extras = parameters.Version < 2 ? parameters : parameters.Section("options");
        var message = new MimeMessage { Subject = OneLine(parameters.Text("subject")), Date = now };
        message.From.AddRange(Addresses(parameters, "fromEmail"));
        message.To.AddRange(Addresses(parameters, "toEmail"));
        message.Cc.AddRange(Addresses(extras, "ccEmail"));
        message.Bcc.AddRange(Addresses(extras, "bccEmail"));
        message.ReplyTo.AddRange(Addresses(extras, "replyTo"));
        if (message.From is not [MailboxAddress sender])
        {
            throw new NodeException("\"fromEmail\" must be one address, such as Ada <ada@example.com>.");
        }

        if (message.GetRecipients().Count == 0)
        {
            throw new NodeException("The email has no recipient. Give an address in \"toEmail\".");
        }

        var id = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)), 0, 16);
        message.MessageId = $"{id}@{sender.Domain}";
        message.Body = BodyOf(parameters, extras, item);
        return message;
    }

    private static MimeEntity BodyOf(Parameters parameters, Parameters extras, Item item)
    {
        string? Filled(string name) => parameters.Text(name) is { Length: > 0 } text ? text : null;

        var body = new BodyBuilder { TextBody = Filled("text"), HtmlBody = Filled("html") };
        var showable = extras.TextList("attachments");
        var shown = Reference().Matches(body.HtmlBody ?? "").Select(cid => cid.Value).Intersect(showable).ToList();
        foreach (var name in showable.Union(extras.TextList("fileAttachments")))
        {
            var file = item.GetFile(name);
            var isShown = shown.Contains(name);
            var part = new MimePart(TypeOf(file))
            {
                Content = new MimeContent(file.Open()),
                ContentTransferEncoding = ContentEncoding.Base64,
                ContentDisposition = new(isShown ? ContentDisposition.Inline : ContentDisposition.Attachment),
                FileName = OneLine(file.FileName ?? name),
                ContentId = isShown ? name : null,
            };
            (isShown ? body.LinkedResources : body.Attachments).Add(part);
        }

        return body.ToMessageBody();
    }

    /// <summary>A message or multipart may not be sent in base64, and only base64 keeps a file's bytes.</summary>
    private static ContentType TypeOf(BinaryData file) =>
        ContentType.TryParse(OneLine(file.MimeType), out var type)
        && !type.IsMimeType("multipart", "*")
        && !type.IsMimeType("message", "*")
            ? type
            : new ContentType("application", "octet-stream");

    private static IEnumerable<MailboxAddress> Addresses(Parameters parameters, string name)
    {
        var text = parameters.Value(name) is JsonArray list
            ? string.Join(',', list.Select(Js.ToTextOrJson))
            : parameters.Text(name).Trim();
        var entries = Entry().Matches(text).Select(entry => entry.Value.Trim()).Where(entry => entry != "");
        return entries.Select(entry => !Breaks().IsMatch(entry) && MailboxAddress.TryParse(Strict, entry, out var box)
            ? new MailboxAddress(OneLine(box.Name ?? ""), box.Address)
            : throw new NodeException(
                $"\"{name}\" has {Js.Stringify(entry)}, which is not an email address. Put commas between addresses, "
                + "and quotes round a name that has a comma."));
    }

    private static string OneLine(string text) => Breaks().Replace(text, " ");

    [GeneratedRegex(@"[\p{Cc}\u2028\u2029]+")]
    private static partial Regex Breaks();

    /// <summary>What stands between commas or semicolons that are outside quotes.</summary>
    [GeneratedRegex("""(?:"(?:[^"\\]|\\.)*"|[^,;])+""", RegexOptions.NonBacktracking)]
    private static partial Regex Entry();

    [GeneratedRegex(@"(?<=cid:)[A-Za-z0-9_.@-]+")]
    private static partial Regex Reference();
}
