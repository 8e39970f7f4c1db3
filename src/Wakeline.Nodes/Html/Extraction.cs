using Wakeline.Nodes.FileContent;
using Wakeline.Nodes.Markup;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Html;

/// <summary>Takes values out of pages by CSS selectors, in the way of one version of the HTML nodes.</summary>
/// <param name="Text">How an element's text is given.</param>
/// <param name="DotNotation">Whether the name of the field with the page may be a path.</param>
/// <param name="TrimsByDefault">Whether values are trimmed unless the option says otherwise.</param>
internal sealed record Extraction(TextStyle Text, bool DotNotation, bool TrimsByDefault)
{
    private static readonly Lazy<NodeScript> Script = ScriptedItems.Load("extract");

    public static IReadOnlyList<Parameter> Source { get; } =
    [
        Options("sourceData", "json", [new("binary", "A File"), new("json", "A Field")]),
        Parameter.Text("dataPropertyName", "data").Required().Described("The field or file that holds the page."),
    ];

    public static Parameter Rules(params Parameter[] moreFields) => FixedCollection(
        "extractionValues",
        Rows(
            "values",
            [
                Parameter.Text("key"),
                Parameter.Text("cssSelector").Titled("CSS Selector"),
                Options("returnValue", "text", ["attribute", new("html", "HTML"), "text", "value"]),
                Parameter.Text("attribute").When("returnValue", "attribute"),
                .. moreFields,
                Boolean("returnArray").Described("Whether each match gives a value of its own."),
            ]));

    /// <summary>Gives an item for each page. A field may hold an array of pages.</summary>
    public NodeOutput Run(NodeContext context) => ScriptedItems.Map(
        context,
        Script,
        index => MakeRequest(context.Items[index], context.ParametersFor(index)),
        (_, pages) => pages!.AsArray().Select(page => page!.DeepClone().AsObject()));

    private static JsonObject ReadRule(Parameters row) => new()
    {
        ["key"] = row.Text("key"),
        ["selector"] = row.Text("cssSelector"),
        ["part"] = row.Text("returnValue") is var part && part is "attribute" or "html" or "text" or "value"
            ? part
            : throw new NodeException($"\"returnValue\" is \"{part}\". Use attribute, html, text or value."),
        ["attribute"] = row.Text("attribute"),
        ["skipped"] = new JsonArray([.. row.TextList("skipSelectors").Select(selector => (JsonNode)selector)]),
        ["all"] = row.Boolean("returnArray"),
    };

    /// <summary>UTF-8, unless a byte-order mark says otherwise.</summary>
    private static string Decode(BinaryData file)
    {
        using var reader = new StreamReader(file.Open());
        return reader.ReadToEnd();
    }

    private JsonObject MakeRequest(Item item, Parameters parameters) => new()
    {
        ["pages"] = ReadPages(item, parameters),
        ["rules"] = new JsonArray([.. parameters.Rows("extractionValues.values").Select(ReadRule)]),
        ["textStyle"] = Text.ToString(),
        ["trim"] = parameters.Boolean("options.trimValues", TrimsByDefault),
        ["cleanUp"] = parameters.Boolean("options.cleanUpText"),
    };

    private JsonArray ReadPages(Item item, Parameters parameters)
    {
        var name = parameters.Text("dataPropertyName");
        if (parameters.Text("sourceData") == "binary")
        {
            return [(JsonNode)Decode(item.GetFile(name))];
        }

        if (!FieldPath.TryGet(item.Json, name, out var value, DotNotation))
        {
            throw new NodeException($"The item has no field \"{name}\". Name the field that holds the HTML.");
        }

        var pages = value as JsonArray ?? Enumerable.Repeat(value, 1);
        return [.. pages.Select(page => (JsonNode)(Js.AsString(page) ?? throw new NodeException(
            $"The field \"{name}\" holds a value of type {Js.TypeName(page)}. Name one that holds HTML as text.")))];
    }
}

/// <summary>How the text of matched elements is given. The script knows these by name.</summary>
internal enum TextStyle
{
    /// <summary>The first match as in a plain-text mail: wrapped, with bullets and links' addresses.</summary>
    LaidOut,

    /// <summary>The text of all matches, joined.</summary>
    Raw,

    /// <summary>Like <see cref="Raw"/>, but without any text the field is left out.</summary>
    RawUnlessEmpty,
}
