using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.WebUtilities;

namespace Wakeline.Nodes.Webhook;

/// <summary>Reads <c>a=1&amp;b=2</c>. A name that comes more than once gets an array.</summary>
internal static partial class UrlEncodedFields
{
    public const int Limit = 10_000;

    /// <summary>A form's body, in whose names brackets mean nothing.</summary>
    public static JsonObject ReadForm(string text)
    {
        var fields = new JsonObject();
        foreach (var (name, value) in Split(text))
        {
            Add(fields, name, value);
        }

        return fields;
    }

    /// <summary>A query, in which <c>a[b]=1</c> makes an object, and <c>a[]=1</c> or <c>a[0]=1</c> an array.</summary>
    public static JsonObject ReadQuery(string text)
    {
        var fields = new JsonObject();
        foreach (var (name, value) in Split(text))
        {
            if (!name.EndsWith(']') || !TryAddNested(fields, name, value))
            {
                Add(fields, name, value);
            }
        }

        MakeArrays(fields);
        return fields;
    }

    public static void Add(JsonObject fields, string name, string value)
    {
        switch (fields[name])
        {
            case null:
                fields[name] = value;
                break;
            case JsonArray values:
                values.Add((JsonNode)value);
                break;
            case var first:
                fields[name] = new JsonArray(first.DeepClone(), value);
                break;
        }
    }

    private static List<(string Name, string Value)> Split(string text)
    {
        var pairs = new List<(string, string)>();
        foreach (var pair in new QueryStringEnumerable(text))
        {
            if (pairs.Count == Limit)
            {
                throw new BadRequestException(413, $"The request has more than {Limit} fields. Send them as JSON.");
            }

            pairs.Add((pair.DecodeName().ToString(), pair.DecodeValue().ToString()));
        }

        return pairs;
    }

    /// <summary>False if the name is malformed or too deep, or leads through a field that has text already.</summary>
    private static bool TryAddNested(JsonObject fields, string name, string value)
    {
        if (Nested().Match(name) is not { Success: true } match)
        {
            return false;
        }

        var (parent, key) = (fields, match.Groups["root"].Value);
        foreach (Capture step in match.Groups["step"].Captures)
        {
            if ((parent[key] ??= new JsonObject()) is not JsonObject child)
            {
                return false;
            }

            (parent, key) = (child, step.Length > 0 ? step.Value : Index(child.Count));
        }

        Add(parent, key, value);
        return true;
    }

    /// <summary>Turns each object below this one whose keys are 0, 1, 2 and so on into an array.</summary>
    private static void MakeArrays(JsonObject fields)
    {
        for (var i = 0; i < fields.Count; i++)
        {
            if (fields.GetAt(i).Value is JsonObject child)
            {
                MakeArrays(child);
                var keys = Enumerable.Range(0, child.Count).Select(Index);
                if (keys.All(child.ContainsKey))
                {
                    fields.SetAt(i, new JsonArray([.. keys.Select(key => child[key]!.DeepClone())]));
                }
            }
        }
    }

    private static string Index(int number) => number.ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?<root>[^\[\]]+)(?:\[(?<step>[^\[\]]*)\]){1,5}$")]
    private static partial Regex Nested();
}
