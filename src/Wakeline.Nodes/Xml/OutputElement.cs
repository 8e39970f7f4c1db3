using System.Text;
using System.Xml;

namespace Wakeline.Nodes.Xml;

/// <summary>An element to be written. It checks names and escapes text, so what it writes is well-formed.</summary>
/// <remarks>
/// <see cref="XmlWriter"/> cannot give n8n's layout: it writes <c>&lt;a /&gt;</c>, stops indenting at mixed content,
/// and refuses prefixes that are not declared.
/// </remarks>
internal sealed class OutputElement(string name)
{
    private const int Indent = 2;

    private readonly string _name = CheckName(name);
    private readonly List<string> _attributes = [];
    private readonly List<(string? Markup, OutputElement? Element)> _content = [];

    public void Add(OutputElement child) => _content.Add((null, child));

    public void AddAttribute(string attribute, string value)
    {
        var escaped = Escape(value).Replace("\"", "&quot;").Replace("\t", "&#x9;").Replace("\n", "&#xA;");
        _attributes.Add($" {CheckName(attribute)}=\"{escaped}\"");
    }

    public void AddText(string text, bool prefersCData)
    {
        var markup = prefersCData && text.AsSpan().ContainsAny('&', '<', '>')
            ? $"<![CDATA[{CheckText(text).Replace("]]>", "]]]]><![CDATA[>")}]]>"
            : Escape(text).Replace(">", "&gt;");
        _content.Add((markup, null));
    }

    public string ToXml() => Append(new StringBuilder(), depth: 0).ToString();

    private static string CheckName(string name)
    {
        try
        {
            return XmlConvert.VerifyName(name);
        }
        catch (Exception error) when (error is XmlException or ArgumentException)
        {
            throw new NodeException(
                $"\"{name}\" cannot be a name in XML. Rename the field: begin with a letter, and use only letters, "
                + "digits and - _ . :",
                error);
        }
    }

    private StringBuilder Append(StringBuilder xml, int depth)
    {
        xml.Append('<').Append(_name).AppendJoin("", _attributes);
        if (_content is [] or [("", _)])
        {
            return xml.Append("/>");
        }

        xml.Append('>');
        if (_content is [({ } text, _)])
        {
            xml.Append(text);
        }
        else
        {
            foreach (var (markup, element) in _content)
            {
                xml.Append('\n').Append(' ', Indent * (depth + 1)).Append(markup);
                element?.Append(xml, depth + 1);
            }

            xml.Append('\n').Append(' ', Indent * depth);
        }

        return xml.Append("</").Append(_name).Append('>');
    }

    private string Escape(string text) =>
        CheckText(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace("\r", "&#xD;");

    private string CheckText(string text)
    {
        try
        {
            return XmlConvert.VerifyXmlChars(text);
        }
        catch (XmlException error)
        {
            throw new NodeException(
                $"The field \"{_name}\" has a character that XML cannot hold. {error.Message}", error);
        }
    }
}
