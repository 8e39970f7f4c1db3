using Wakeline.Nodes.Webhook;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Form;

/// <summary>One element of a form.</summary>
/// <param name="Id">Its name in the page and in what a browser sends.</param>
/// <param name="Key">Its name in the item.</param>
/// <param name="Label">What people read.</param>
/// <param name="Type">One of the choices of <c>fieldType</c>, or <c>url</c> or <c>tel</c>.</param>
internal sealed record FormField(string Id, string Key, string Label, string Type)
{
    private static readonly string[] Types =
    [
        "checkbox", "html", "date", "dropdown", "email", "file", "hiddenField", "number", "password", "radio", "text",
        "textarea", "url", "tel",
    ];

    public static Parameter List { get; } = FixedCollection(
        "formFields",
        Rows(
            "values",
            Text("fieldLabel"),
            Text("fieldName").Described("The field's name in the item, if that is not its label."),
            Options("fieldType", "text", [.. Types]),
            Text("elementName").When("fieldType", "html"),
            Text("html").When("fieldType", "html"),
            Text("placeholder"),
            Text("defaultValue"),
            Text("fieldValue").When("fieldType", "hiddenField"),
            FixedCollection("fieldOptions", Rows("values", Text("option"))),
            Boolean("multiselect").When("fieldType", "dropdown"),
            Options("limitSelection", "unlimited", ["exact", "range", "unlimited"]).When("fieldType", "checkbox"),
            Number("numberOfSelections", 1).When("limitSelection", "exact"),
            Number("minSelections").When("limitSelection", "range"),
            Number("maxSelections", 1).When("limitSelection", "range"),
            Boolean("multipleFiles", true).When("fieldType", "file"),
            Text("acceptFileTypes").When("fieldType", "file"),
            Boolean("requiredField")));

    public bool IsRequired { get; private init; }

    public string Placeholder { get; private init; } = "";

    /// <summary>What it holds at first. For custom HTML, that HTML as it was written.</summary>
    public string Default { get; private init; } = "";

    public IReadOnlyList<string> Choices { get; private init; } = [];

    /// <summary>Whether it takes several choices, or several files.</summary>
    public bool TakesSeveral { get; private init; }

    /// <summary>How many choices may be made, or null for any number.</summary>
    public (int Least, int Most)? Selections { get; private init; }

    /// <summary>The extensions, with their dots, and the media types that a file may have. Empty for any.</summary>
    public IReadOnlyList<string> FileTypes { get; private init; } = [];

    /// <summary><see cref="Selections"/> in words.</summary>
    public string? SelectionRule => Selections is var (least, most)
        ? least == most ? $"Choose {most}." : $"Choose from {least} to {most}."
        : null;

    public bool IsChoice => Type is "checkbox" or "radio" or "dropdown";

    /// <exception cref="NodeException">The definition is no list of fields, or names an unknown type.</exception>
    public static IReadOnlyList<FormField> ReadAll(Parameters parameters)
    {
        var rows = parameters.Text("defineForm") == "json"
            ? parameters.Json("jsonOutput") as JsonArray
                ?? throw new NodeException("\"jsonOutput\" is not an array. Give it one object for each field.")
            : parameters.Rows("formFields.values").Select(Evaluate);
        return [.. rows.Select(Read)];
    }

    /// <summary>Custom HTML has its <c>{{ }}</c> evaluated even if it is not written as an expression.</summary>
    private static JsonNode? Evaluate(Parameters row)
    {
        var values = row.Value("");
        if (values is JsonObject && row.Has("html") && !row.IsExpression("html"))
        {
            values["html"] = row.Interpolate("html", (value, _) => value is null ? "" : Js.ToTextOrJson(value));
        }

        return values;
    }

    private static FormField Read(JsonNode? definition, int index)
    {
        var row = definition as JsonObject
            ?? throw new NodeException($"Field {index + 1} of the form is no object. Give it one with a fieldLabel.");
        var type = First("fieldType") is { Length: > 0 } named ? named : "text";
        if (!Types.Contains(type))
        {
            throw new NodeException(
                $"Field {index + 1} has the type \"{type}\". Use one of {string.Join(", ", Types)}.");
        }

        var key = type == "html" ? First("elementName") : First("fieldName", "fieldLabel");
        return new($"field-{index}", key, First("fieldLabel", "fieldName"), type)
        {
            IsRequired = Js.IsTruthy(row["requiredField"]) && type is not ("html" or "hiddenField"),
            Placeholder = First("placeholder"),
            Default = First(type switch { "html" => "html", "hiddenField" => "fieldValue", _ => "defaultValue" }),
            Choices = ReadChoices(row["fieldOptions"]),
            TakesSeveral = type switch
            {
                "dropdown" => Js.IsTruthy(row["multiselect"]),
                "file" => Js.AsBoolean(row["multipleFiles"]) ?? true,
                _ => type == "checkbox",
            },
            Selections = First("limitSelection") switch
            {
                "exact" => (Count("numberOfSelections", 1), Count("numberOfSelections", 1)),
                "range" => (Count("minSelections", 0), Count("maxSelections", 1)),
                _ => null,
            },
            FileTypes = AcceptedTypes.Read(First("acceptFileTypes")),
        };

        string First(params string[] names) =>
            names.Select(name => row[name]).OfType<JsonNode>().Select(Js.ToText)
                .FirstOrDefault(text => text != "") ?? "";

        int Count(string name, int fallback) => row[name] is { } value ? (int)Js.ToNumber(value) : fallback;
    }

    /// <summary>In JSON, the choices may also be a plain array of texts.</summary>
    private static string[] ReadChoices(JsonNode? options) =>
    [
        .. ((options is JsonObject ? options["values"] : options) as JsonArray ?? [])
            .Select(choice => choice is JsonObject ? choice["option"] : choice)
            .OfType<JsonNode>().Select(Js.ToText).Where(choice => choice != "").Distinct(),
    ];
}
