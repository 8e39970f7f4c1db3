using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wakeline.Workflows.Descriptions;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Declarative;

/// <summary>A request's <c>url</c>. What its expressions give is escaped, so it stays in its place.</summary>
internal sealed partial class UrlTemplate(IReadOnlyList<(string Text, RouteExpression? Expression)> parts)
{
    /// <summary>The template in a field, or null if it is missing.</summary>
    public static UrlTemplate? Read(Section json, string name)
    {
        if (json.Text(name) is not { } text)
        {
            return null;
        }

        if (!Template.IsTemplate(text))
        {
            return new([(text, null)]);
        }

        if (ExpressionInHost().IsMatch(text))
        {
            throw json.Wrong(name, "has an expression in its host. Put the host in \"baseURL\".");
        }

        var pieces = TemplateText.Split(text[1..]).ToList();
        if (pieces.Any(piece => piece.IsCode && !KeepsSlashes(piece.Text) && QuotedPath().IsMatch(piece.Text)))
        {
            throw json.Wrong(
                name,
                "builds a path inside {{ }}, whose slashes would be escaped. Write it as =/users/{{ $parameter.id }}, "
                + "or put the expression in encodeURI().");
        }

        return new([.. pieces.Select(piece =>
            (piece.Text, piece.IsCode ? new RouteExpression($"={{{{{piece.Text}}}}}", json, name) : null))]);
    }

    /// <exception cref="NodeException">A value would make it the address of something else.</exception>
    public string Render(RouteScope scope)
    {
        var (url, isInQuery) = (new StringBuilder(), false);
        foreach (var (text, expression) in parts)
        {
            if (expression is null)
            {
                url.Append(text);
                isInQuery |= text.Contains('?');
                continue;
            }

            var spelled = expression.TryEvaluate(scope, out var value) ? Spell(value, text) : "";
            if (spelled == "" && !isInQuery && url is [] or [.., '/'])
            {
                throw new NodeException($"The request's path needs {text.Trim()}, which is blank. Give it a value.");
            }

            url.Append(spelled);
        }

        var whole = url.ToString();
        return parts.Any(part => part.Expression is not null) && whole.Split('?')[0].Split('/').Any(IsDots)
            ? throw new NodeException("A value in the request's path is \".\" or \"..\", which names no resource.")
            : whole;
    }

    private static bool IsDots(string segment) => segment is "." or "..";

    private static bool KeepsSlashes(string code) =>
        code.TrimStart().StartsWith("encodeURI(", StringComparison.Ordinal);

    private static string Spell(JsonNode? value, string code)
    {
        if (value is null or JsonArray or JsonObject)
        {
            return FormText.Join(value, ",");
        }

        // What the author has escaped must not be escaped twice, nor be trusted to have been.
        var text = Js.ToText(value);
        var isEscaped = code.TrimStart().StartsWith("encodeURI", StringComparison.Ordinal);
        return string.Join('/', (KeepsSlashes(code) ? text.Split('/') : [text])
            .Select(segment => Uri.EscapeDataString(isEscaped ? Uri.UnescapeDataString(segment) : segment)));
    }

    [GeneratedRegex(@"^=(\s*https?:(//)?[^/]*\{\{|\{\{\s*\$credentials\b)", RegexOptions.IgnoreCase)]
    private static partial Regex ExpressionInHost();

    [GeneratedRegex("""(^\s*|[?:+]\s*)["'`]/""")]
    private static partial Regex QuotedPath();
}
