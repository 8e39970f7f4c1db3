namespace Wakeline.Nodes.Xml;

/// <summary>The fields under which an element's attributes and its text stand in JSON.</summary>
internal readonly record struct XmlKeys(string Attributes, string Text)
{
    public static IReadOnlyList<Parameter> Parameters { get; } =
    [
        Parameter.Text("attrkey", "$").Titled("Attribute Key"),
        Parameter.Text("charkey", "_").Titled("Character Key"),
    ];

    public static XmlKeys Of(Parameters options)
    {
        var keys = new XmlKeys(options.Text("attrkey", "$"), options.Text("charkey", "_"));
        return keys.Attributes != keys.Text
            ? keys
            : throw new NodeException($"\"attrkey\" and \"charkey\" are both \"{keys.Text}\". Make them differ.");
    }
}
