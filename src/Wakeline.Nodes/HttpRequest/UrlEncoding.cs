using System.Net;

namespace Wakeline.Nodes.HttpRequest;

/// <summary>Spells fields as a query or a form: <c>a=1&amp;b[c]=2</c>.</summary>
internal static class UrlEncoding
{
    /// <summary>Arrays go by <c>indices</c> (a[0]=1), <c>brackets</c> (a[]=1) or <c>repeat</c> (a=1).</summary>
    public static string Encode(JsonObject fields, string arrayStyle = "indices") =>
        string.Join('&', Js.Entries(fields).SelectMany(field => Encode(field.Key, field.Value, arrayStyle)));

    public static JsonObject Decode(string form)
    {
        var fields = new JsonObject();
        foreach (var pair in form.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)))
        {
            fields[WebUtility.UrlDecode(pair[0])] = WebUtility.UrlDecode(pair.ElementAtOrDefault(1) ?? "");
        }

        return fields;
    }

    private static IEnumerable<string> Encode(string name, JsonNode? value, string arrayStyle) => value switch
    {
        JsonObject fields =>
            Js.Entries(fields).SelectMany(field => Encode($"{name}[{field.Key}]", field.Value, arrayStyle)),
        JsonArray elements => elements.SelectMany((element, index) => Encode(
            arrayStyle switch { "repeat" => name, "brackets" => $"{name}[]", _ => $"{name}[{index}]" },
            element,
            arrayStyle)),
        _ => [$"{Uri.EscapeDataString(name)}={Uri.EscapeDataString(value is null ? "" : Js.ToText(value))}"],
    };
}
