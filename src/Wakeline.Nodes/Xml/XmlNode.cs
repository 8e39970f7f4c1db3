using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Xml;

internal sealed class XmlNode : ItemNode
{
    private const string ToXml = "jsonToxml";
    private const string ToJson = "xmlToJson";

    public override NodeDescription Description { get; } = new("n8n-nodes-base.xml", "XML")
    {
        Summary = "Turns XML into fields, or an item's fields into XML.",
        Parameters =
        [
            Options("mode", ToJson, [new(ToXml, "JSON to XML"), new(ToJson, "XML to JSON")]),
            Text("dataPropertyName", "data").Required().Described("The field that holds the XML, or is to hold it."),
            Collection(
                "options",
                [
                    .. XmlKeys.Parameters,
                    Boolean("allowSurrogateChars").Described("As in n8n, emoji are written whatever this says."),
                    Boolean("cdata").Described("Whether text with < > or & goes into CDATA sections."),
                    Boolean("headless").Described("Whether the XML declaration is left out."),
                    Text("rootName", "root"),
                ]).When("mode", ToXml),
            Collection(
                "options",
                [
                    .. XmlKeys.Parameters,
                    Boolean("explicitArray").Described("Whether a child is in an array even if it is the only one."),
                    Boolean("explicitRoot", true),
                    Boolean("ignoreAttrs"),
                    Boolean("mergeAttrs", true).Described("Whether attributes stand among the children."),
                    Boolean("normalize").Described("Whether repeated spaces in text become one."),
                    Boolean("normalizeTags").Described("Whether elements' names are put in lower case."),
                    Boolean("trim"),
                ]).When("mode", ToJson),
        ],
        Differences =
        [
            "In a node set to continue, a failed item comes out as {error}; n8n drops it.",
            "A bare < in an attribute, or ]]> in text, is refused. Space before the XML declaration is allowed.",
            "Elements may nest 90 deep. Of named entities, those of XML and HTML 4 are known.",
            "Without explicitRoot, a root that has only text gives that text under the character key.",
        ],
    };

    protected override ValueTask ExecuteAsync(ItemContext item)
    {
        var (field, options) = (item.Parameters.Text("dataPropertyName"), item.Parameters.Section("options"));
        return item.Emit(item.Parameters.Text("mode") switch
        {
            ToJson => new XmlToJson(options).Convert(ReadXml(item.Input, field)),
            ToXml => new JsonObject { [field] = new JsonToXml(options).Convert(item.Input.Json) },
            var other => throw new NodeException($"\"mode\" is \"{other}\". Use {ToJson} or {ToXml}."),
        });
    }

    private static string ReadXml(Item input, string field) => input.Json[field] switch
    {
        null => throw new NodeException($"The item has nothing in the field \"{field}\". Name the field with the XML."),
        JsonObject => throw new NodeException($"The field \"{field}\" holds an object. Name one with XML as text."),
        var value => Js.ToText(value),
    };
}
