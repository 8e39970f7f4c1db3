using System.Text;

namespace Wakeline.Nodes.Postgres.Sql;

/// <summary>PostgreSQL's spelling of arrays, such as <c>{1,"a, b",NULL}</c>.</summary>
internal static class ArrayText
{
    /// <summary>Inner arrays are more dimensions, unless the elements are themselves JSON.</summary>
    public static string Write(JsonArray elements, Func<JsonNode, string> spell, bool nests = true)
    {
        var spelled = elements.Select(element => element switch
        {
            null => "NULL",
            JsonArray inner when nests => Write(inner, spell),
            _ => $"\"{spell(element).Replace("\\", "\\\\").Replace("\"", "\\\"")}\"",
        });
        return $"{{{string.Join(',', spelled)}}}";
    }

    /// <summary>Reads what the server wrote. Bounds, as in <c>[0:1]={1,2}</c>, are dropped.</summary>
    public static JsonArray Read(string text, Func<string, JsonNode?> read)
    {
        var at = text.IndexOf('{');
        return ReadArray(text, ref at, read);
    }

    private static JsonArray ReadArray(string text, ref int at, Func<string, JsonNode?> read)
    {
        var elements = new JsonArray();
        for (at++; text[at] != '}'; at += text[at] == ',' ? 1 : 0)
        {
            elements.Add(text[at] switch
            {
                '{' => ReadArray(text, ref at, read),
                '"' => read(ReadQuoted(text, ref at)),
                _ => ReadBare(text, ref at) is not "NULL" and var bare ? read(bare) : null,
            });
        }

        at++;
        return elements;
    }

    private static string ReadBare(string text, ref int at)
    {
        var start = at;
        at += text.AsSpan(at).IndexOfAny(',', '}');
        return text[start..at];
    }

    private static string ReadQuoted(string text, ref int at)
    {
        var element = new StringBuilder();
        for (at++; text[at] != '"'; at++)
        {
            element.Append(text[text[at] == '\\' ? ++at : at]);
        }

        at++;
        return element.ToString();
    }
}
