using AngleSharp.Css.Dom;
using Ganss.Xss;

namespace Wakeline.Nodes.Form;

/// <summary>Takes scripts, frames and form controls out of the HTML and CSS that a workflow puts on a page.</summary>
internal static class CustomMarkup
{
    private static readonly HtmlSanitizer Fragments = Create(allowsStyleSheets: false);
    private static readonly HtmlSanitizer Documents = Create(allowsStyleSheets: true);

    public static string CleanHtml(string html) => html == "" ? "" : Fragments.Sanitize(html);

    public static string CleanDocument(string html) => $"<!doctype html>{Documents.SanitizeDocument(html)}";

    /// <summary>A <c>style</c> element. A <c>&lt;</c> is spelled as CSS escapes it, so that none can end it.</summary>
    public static string CleanStyleSheet(string css) =>
        css == "" ? "" : Documents.Sanitize($"<style>{css.Replace("<", "\\3c ")}</style>");

    private static HtmlSanitizer Create(bool allowsStyleSheets)
    {
        var sanitizer = new HtmlSanitizer { AllowCssCustomProperties = true };
        sanitizer.AllowedTags.ExceptWith(["form", "input", "button", "select", "textarea", "keygen"]);
        sanitizer.AllowedTags.UnionWith(["audio", "video", "source"]);
        sanitizer.AllowedAttributes.UnionWith(["class", "controls"]);
        sanitizer.AllowedSchemes.UnionWith(["mailto", "tel"]);
        sanitizer.AllowedAtRules.Add(CssRuleType.Media);
        if (allowsStyleSheets)
        {
            sanitizer.AllowedTags.UnionWith(["style", "title"]);
        }

        sanitizer.FilterUrl += (_, link) =>
        {
            if (link.Tag.LocalName == "img" && link.OriginalUrl.StartsWith("data:image/", StringComparison.Ordinal))
            {
                link.SanitizedUrl = link.OriginalUrl;
            }
        };
        return sanitizer;
    }
}
