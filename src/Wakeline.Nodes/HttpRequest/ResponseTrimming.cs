using AngleSharp.Html.Parser;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.HttpRequest;

/// <summary>Cuts an HTTP answer down to what a model needs of it.</summary>
internal static class ResponseTrimming
{
    public static IReadOnlyList<Parameter> Settings { get; } =
    [
        Boolean("optimizeResponse").Described("As a tool, whether the model is shown only a part of the answer."),
        .. new[]
        {
            Options("responseType", "json", ["json", "html", "text"]),
            Text("dataField").When("responseType", "json"),
            Options("fieldsToInclude", "all", ["all", "selected", "except"]).When("responseType", "json"),
            Text("fields").When("responseType", "json").Unless("fieldsToInclude", "all"),
            Text("cssSelector", "body").When("responseType", "html"),
            Boolean("onlyContent").When("responseType", "html"),
            Text("elementsToOmit").When("responseType", "html").When("onlyContent", true),
            Boolean("truncateResponse").When("responseType", "text", "html"),
            Number("maxLength", 1000).When("responseType", "text", "html").When("truncateResponse", true),
        }.Select(parameter => parameter.When("optimizeResponse", true)),
    ];

    /// <summary>The items are JSON, or else one has the answer's text as its only field.</summary>
    public static string Apply(Parameters parameters, IReadOnlyList<Item> answer)
    {
        var text = answer is [{ Json: { Count: 1 } only }] ? Js.AsString(only.First().Value) : null;
        return Apply(
            parameters,
            text is not null && parameters.Text("responseType") != "json"
                ? text
                : new JsonArray([.. answer.Select(item => item.CloneJson())]));
    }

    public static string Apply(Parameters parameters, JsonNode? answer)
    {
        var text = parameters.Text("responseType") switch
        {
            "json" when answer is JsonObject or JsonArray => Js.Stringify(PickFields(parameters, answer)),
            "html" => Select(Js.ToTextOrJson(answer), parameters.Text("cssSelector"), parameters),
            "text" when Js.AsString(answer)?.TrimStart() is ['<', ..] page => Select(page, "body", parameters),
            _ => Js.ToTextOrJson(answer),
        };
        return parameters.WholeNumber("maxLength") is > 0 and var most
            ? string.Concat(text.EnumerateRunes().Take(most))
            : text;
    }

    private static JsonArray PickFields(Parameters parameters, JsonNode answer)
    {
        static IEnumerable<JsonNode?> Spread(JsonNode? value) => value is JsonArray all ? all : new[] { value };

        var (inside, names) = (parameters.Text("dataField"), parameters.TextList("fields"));
        var rows = Spread(answer).SelectMany(row => Spread(inside == "" ? row : FieldPath.Get(row, inside) ?? row));
        return [.. rows.Select(row => Pick(row?.DeepClone(), parameters.Text("fieldsToInclude"), names))];
    }

    private static JsonNode? Pick(JsonNode? row, string mode, IReadOnlyList<string> names)
    {
        if (row is not JsonObject fields || mode == "all")
        {
            return row;
        }

        var selected = new JsonObject();
        foreach (var name in names)
        {
            if (FieldPath.TryGet(fields, name, out var value))
            {
                FieldPath.Set(selected, name, value?.DeepClone());
                FieldPath.Unset(fields, name);
            }
        }

        return mode == "selected" ? selected : fields;
    }

    private static string Select(string html, string selector, Parameters parameters)
    {
        using var page = new HtmlParser().ParseDocument(html);
        var keepsTags = parameters.Text("responseType") == "html" && !parameters.Boolean("onlyContent");
        try
        {
            var omitted = string.Join(',', ["script", "style", .. parameters.TextList("elementsToOmit")]);
            page.QuerySelectorAll(omitted).Where(_ => !keepsTags).ToList().ForEach(element => element.Remove());
            var parts = page.QuerySelectorAll(selector).Select(part => keepsTags ? part.InnerHtml : part.TextContent);
            return string.Join('\n', parts.Select(
                part => string.Join(' ', part.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))));
        }
        catch (AngleSharp.Dom.DomException error)
        {
            throw new NodeException("\"cssSelector\" or \"elementsToOmit\" is not a valid CSS selector.", error);
        }
    }
}
