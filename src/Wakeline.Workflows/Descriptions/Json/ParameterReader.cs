using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Descriptions;

/// <summary>
/// Reads n8n's <c>properties</c>. JSON has no code in it, so what a method would fetch cannot be fetched, unless a
/// subclass knows how.
/// </summary>
internal class ParameterReader
{
    private static readonly string[] Types =
    [
        "string", "number", "boolean", "options", "multiOptions", "json", "dateTime", "color", "hidden", "notice",
        "collection", "fixedCollection", "group", "resourceLocator", "resourceMapper", "filter", "assignmentCollection",
    ];

    private static readonly string[] EditorOptions =
    [
        "rows", "numberPrecision", "numberStepSize", "editor", "sqlDialect", "alwaysOpenEditWindow", "showAlpha",
        "multipleValueButtonText", "sortable", "dateOnly",
    ];

    public IReadOnlyList<Parameter> Read(Section json, string name) =>
        [.. json.Children(name).Select(each => Read(each, isInRows: false))];

    /// <summary>The last word on a parameter, whose fields and choices have been read.</summary>
    protected virtual Parameter Finish(Parameter parameter, Section json) =>
        json.Child("typeOptions") is var options && options.Text("loadOptionsMethod") is { } method
            ? parameter.LoadedBy(_ => throw NoCode(method), [.. options.Texts("loadOptionsDependsOn")])
            : parameter;

    protected virtual Choice Finish(Choice choice, Section json) => choice;

    protected virtual LocatorMode Finish(LocatorMode mode, Section json) =>
        json.Child("typeOptions").Text("searchListMethod") is { } method
            ? mode with { Search = (_, _, _) => throw NoCode(method) }
            : mode;

    private static NodeException NoCode(string method) =>
        new($"The description names the method \"{method}\", but has no code for it. Type the value instead.");

    private static JsonObject? LooksOf(Section json, string type) => (json.Pick("placeholder", "hint") ?? [])
        .Put("type", type is "color" or "notice" ? type : null)
        .Put("typeOptions", json.Child("typeOptions").Pick(EditorOptions)) is { Count: > 0 } looks ? looks : null;

    private static Parameter Refine(Parameter parameter, Section json)
    {
        var options = json.Child("typeOptions");
        var canBeList = parameter.Kind is not (ParameterKind.FixedCollection or ParameterKind.Rows);
        parameter = options.Flag("multipleValues") == true && canBeList ? parameter.List() : parameter;
        parameter = json.Value("default") is not null || json.Json.ContainsKey("default")
            ? parameter.WithDefaultJson(Js.Stringify(json.Value("default")))
            : parameter;
        parameter = json.Text("displayName") is { } title ? parameter.Titled(title) : parameter;
        parameter = json.Text("description") is { } summary ? parameter.Described(summary) : parameter;
        parameter = json.Flag("required") == true ? parameter.Required() : parameter;
        parameter = json.Flag("noDataExpression") == true ? parameter.WithoutExpressions() : parameter;
        parameter = options.Flag("password") == true ? parameter.Secret() : parameter;
        parameter = RuleJson.Read(json, options) is { } rule ? parameter.Meeting(rule) : parameter;
        parameter = json.Conditions().Aggregate(parameter, (result, condition) => result.When(condition));
        return json.Children("notImplemented").Aggregate(
            parameter,
            (all, gap) => all.NotImplemented(gap.RequiredText("remedy"), [.. gap.Array("values").ToJsonArray()!]));
    }

    private Parameter Read(Section json, bool isInRows)
    {
        var type = json.OneOf("type", Types) ?? (json.Has("values") ? "group" : json.RequiredText("type"));
        var parameter = Refine(Create(json.RequiredText("name"), type, json, isInRows), json);
        return Finish(parameter with { Looks = LooksOf(json, type) }, json);
    }

    private Parameter Create(string name, string type, Section json, bool isInRows)
    {
        var options = json.Child("typeOptions");
        var repeats = options.Flag("multipleValues") ?? isInRows;
        switch (type)
        {
            case "string" when options.Text("editorLanguage") is { } language:
                return Parameter.Code(name, language);
            case "options":
                var choices = ReadChoices(json);
                return Parameter.Options(name, choices is [var first, ..] ? first.Value.DeepClone() : "", choices);
            case "resourceLocator":
                return json.Children("modes") is [_, ..] modes
                    ? Parameter.ResourceLocator(name, [.. modes.Select(ReadMode)])
                    : throw json.Wrong("modes", "is missing or empty. List at least one way to name the resource.");
            case "resourceMapper" when options.Child("resourceMapper").Text("resourceMapperMethod") is { } method:
                return Parameter.ResourceMapper(name, _ => throw NoCode(method));
        }

        return type switch
        {
            "number" => Parameter.Number(name),
            "boolean" => Parameter.Boolean(name),
            "multiOptions" => Parameter.MultiOptions(name, ReadChoices(json)),
            "json" => Parameter.Json(name),
            "dateTime" => Parameter.DateTime(name),
            "hidden" or "notice" => Parameter.Hidden(name),
            "collection" => Parameter.Collection(name, Read(json, "options")),
            "fixedCollection" => Parameter.FixedCollection(
                name,
                [.. json.Children("options").Select(group => Read(group, isInRows: repeats))]),
            "group" when repeats => Parameter.Rows(name, Read(json, "values")),
            "group" => Parameter.Group(name, Read(json, "values")),
            "resourceMapper" => Parameter.ResourceMapper(name),
            "filter" => Parameter.Filter(name),
            "assignmentCollection" => Parameter.Assignments(name),
            _ => Parameter.Text(name),
        };
    }

    private List<Choice> ReadChoices(Section json) => [.. json.Children("options").Select(each =>
    {
        var value = each.Value("value") as JsonValue
            ?? throw each.Wrong("value", "must be text, a number, true or false.");
        var choice = new Choice(value.DeepClone(), each.Text("name") ?? Parameter.ToWords(Js.ToText(value)))
        {
            Summary = each.Text("description"),
            Looks = each.Pick("action", "documentationUrl"),
        };
        return Finish(choice, each);
    })];

    private LocatorMode ReadMode(Section json)
    {
        var extraction = json.Child("extractValue");
        extraction.OneOf("type", "regex");
        var mode = new LocatorMode(json.RequiredText("name"))
        {
            Extract = extraction.Text("regex") is { } pattern
                ? RuleJson.Pattern(pattern, extraction, "regex").ToString()
                : null,
            Looks = (json.Pick("displayName", "type", "placeholder", "hint", "url") ?? [])
                .Put("typeOptions", json.Child("typeOptions").Pick("searchable", "searchFilterRequired")),
        };
        return Finish(mode, json);
    }
}
