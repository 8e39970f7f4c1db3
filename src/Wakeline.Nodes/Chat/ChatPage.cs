using System.Security.Cryptography;
using System.Text;
using Wakeline.Nodes.Form;
using Wakeline.Nodes.Webhook;
using static System.Net.WebUtility;

namespace Wakeline.Nodes.Chat;

/// <summary>The page of a hosted chat. It runs one script, its own, and reaches nothing but its own server.</summary>
internal static class ChatPage
{
    private static readonly string Css = PageAssets.Read("chat.css");
    private static readonly string Script = PageAssets.Read("Wakeline.Nodes.Chat.chat.js").ReplaceLineEndings("\n");
    private static readonly string ScriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)));

    /// <param name="parameters">The trigger's.</param>
    /// <param name="address">Where the page is.</param>
    /// <param name="authorization">
    /// The header that let the visitor in. A sandboxed page has to send it itself: the browser does not.
    /// </param>
    public static WebhookReply For(Parameters parameters, Uri address, string? authorization)
    {
        var options = parameters.Section("options");
        var title = HtmlEncode(options.Text("title", "Chat"));
        var placeholder = HtmlEncode(options.Text("inputPlaceholder", "Write a message"));
        var greetings = parameters.Text("initialMessages")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var setup = new JsonObject
        {
            ["authorization"] = authorization,
            ["history"] = options.Text("loadPreviousSession", "notSupported"),
        };
        var policy = $"default-src 'none'; script-src 'sha256-{ScriptHash}'; style-src 'unsafe-inline'; img-src data:; "
            + $"connect-src 'self' {address.GetLeftPart(UriPartial.Authority)}; base-uri 'none'; form-action 'none'";
        var isWelcoming = options.Boolean("showWelcomeScreen");

        // ToJsonString escapes every "<", so no value can end the element that it stands in.
        return FormPages.Private(Replies.Html(200, $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>{Css}</style>{CustomMarkup.CleanStyleSheet(options.Text("customCss"))}
            </head>
            <body>
            <header><h1>{title}</h1><p>{HtmlEncode(options.Text("subtitle"))}</p></header>
            <main tabindex="0">
            {string.Concat(greetings.Select(line => $"<p class=\"message bot\">{HtmlEncode(line)}</p>"))}
            <div id="messages" role="log"></div>
            <p id="status" role="status"></p>
            <noscript>This chat needs JavaScript.</noscript>
            </main>
            <button id="start"{Hidden(!isWelcoming)}>{HtmlEncode(options.Text("getStarted", "Start"))}</button>
            <form{Hidden(isWelcoming)}>
            <textarea name="chatInput" rows="2" aria-label="Message" placeholder="{placeholder}"></textarea>
            <button id="send">Send</button>{FileField(options)}
            </form>
            <script type="application/json" id="setup">{setup.ToJsonString()}</script>
            <script type="module">{Script}</script>
            </body>
            </html>
            """)).With("content-security-policy", policy);
    }

    private static string Hidden(bool isHidden) => isHidden ? " hidden" : "";

    private static string FileField(Parameters options)
    {
        var types = HtmlEncode(string.Join(',', AcceptedTypes.Read(options.Text("allowedFilesMimeTypes"))));
        return options.Boolean("allowFileUploads")
            ? $"<input type=\"file\" name=\"files\" aria-label=\"Files\" accept=\"{types}\" multiple>"
            : "";
    }
}
