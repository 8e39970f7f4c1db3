using System.Text.RegularExpressions;
using Wakeline.Nodes.Webhook;
using static System.Net.WebUtility;

namespace Wakeline.Nodes.Form;

/// <summary>The pages that a person sees. They load nothing and run no script.</summary>
/// <param name="Title">The name of the browser's tab.</param>
/// <param name="Css">The workflow's own style sheet, as it was written.</param>
internal sealed partial record FormPages(string Title, string Css)
{
    private static readonly string OwnCss = PageAssets.Read("form.css");

    public WebhookReply Form(string description, IReadOnlyList<Answer> answers, string button)
    {
        var wrong = answers.Where(answer => answer.Problem is not null).ToList();
        return Page(wrong.Count == 0 ? 200 : 422, $"""
            <h1>{HtmlEncode(Title)}</h1>
            {Prose(description)}{Summary(wrong)}
            <form method="post" enctype="multipart/form-data">
            {string.Join('\n', answers.Select(FieldMarkup.Write))}
            <button type="submit" id="submit-btn">{HtmlEncode(button)}</button>
            </form>
            """);
    }

    /// <summary>A last page, whose message may be HTML. A file is offered as a link that holds its bytes.</summary>
    public WebhookReply Ending(string heading, string message, BinaryData? file = null)
    {
        var name = HtmlEncode(file?.FileName ?? $"file.{file?.FileExtension ?? "bin"}");
        var link = file is null
            ? ""
            : $"<a class=\"download\" download=\"{name}\" href=\"data:application/octet-stream;base64,"
                + $"{Convert.ToBase64String(file.Content.Span)}\">Download {name}</a>";
        return Page(200, $"<h1>{HtmlEncode(heading)}</h1>\n{Prose(message)}{link}");
    }

    public WebhookReply Thanks(string message) => Ending("Thank you", message);

    public WebhookReply Trouble(int status, string message) =>
        Page(status, $"<h1>That did not work</h1>\n<p>{HtmlEncode(message)}</p>");

    /// <summary>Sends the browser on with a GET. An address without a scheme is taken to be HTTPS.</summary>
    public static WebhookReply Redirect(string url) =>
        Private(Replies.Redirect(303, WebAddress().IsMatch(url) ? url : $"https://{url.Trim()}"));

    /// <summary>A later page's address is a secret, and what a person has typed is nobody else's business.</summary>
    public static WebhookReply Private(WebhookReply reply) =>
        reply.With([new("cache-control", "no-store"), new("referrer-policy", "no-referrer")]);

    private static string Prose(string html) => html == ""
        ? ""
        : $"<div class=\"{(Tag().IsMatch(html) ? "html" : "text")}\">{CustomMarkup.CleanHtml(html)}</div>";

    private static string Summary(List<Answer> wrong) => wrong.Count == 0 ? "" : $"""
        <div class="problems" role="alert" tabindex="-1" autofocus>
        <h2>Please check your answers</h2>
        <ul>{string.Concat(wrong.Select(ToLink))}</ul>
        </div>
        """;

    private static string ToLink(Answer answer) =>
        $"<li><a href=\"#{answer.Field.Id}\">{HtmlEncode($"{answer.Field.Label}: {answer.Problem}")}</a></li>";

    [GeneratedRegex(@"^\s*(https?://|/)", RegexOptions.IgnoreCase)]
    private static partial Regex WebAddress();

    [GeneratedRegex(@"<(p|div|br|h[1-6]|ul|ol|table)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Tag();

    private WebhookReply Page(int status, string content) => Private(Replies.Html(status, $"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>{HtmlEncode(Title)}</title>
        <style>{OwnCss}</style>{CustomMarkup.CleanStyleSheet(Css)}
        </head>
        <body><main class="card">
        {content}
        </main></body>
        </html>
        """));
}
