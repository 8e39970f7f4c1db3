using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Wakeline.Nodes.Xml;

/// <summary>Reads XML from strangers. A DTD is skipped, so nothing is fetched and no entity grows the text.</summary>
internal static partial class XmlSource
{
    /// <summary>Only this reader allows undeclared prefixes and hands over entities, as feeds need.</summary>
    public static XmlTextReader Open(string xml) => new(new StringReader(Version11().Replace(Js.Trim(xml), "${1}0")))
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        EntityHandling = EntityHandling.ExpandCharEntities,
        Namespaces = false,
        Normalization = true,
    };

    /// <summary>The value of the attribute that the reader is on.</summary>
    public static string ReadAttribute(XmlTextReader reader)
    {
        var value = new StringBuilder();
        while (reader.ReadAttributeValue())
        {
            value.Append(ReadText(reader));
        }

        return value.ToString();
    }

    /// <summary>The text that the reader is on, or the character that one of HTML's entities names.</summary>
    public static string ReadText(XmlTextReader reader)
    {
        if (reader.NodeType != XmlNodeType.EntityReference)
        {
            return reader.Value;
        }

        var entity = $"&{reader.Name};";
        return WebUtility.HtmlDecode(entity) is var text && text != entity ? text : throw new NodeException(
            $"The XML uses the entity {entity} on line {reader.LineNumber}. Only the entities of XML and HTML are "
            + "read, never those that a document declares. Write the text itself in its place.");
    }

    /// <summary>.NET refuses the label of XML 1.1, although nearly all such documents are also XML 1.0.</summary>
    [GeneratedRegex("""^(<\?xml\s+version\s*=\s*["']1\.)1""")]
    private static partial Regex Version11();
}
