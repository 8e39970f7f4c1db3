using System.Text;
using System.Text.Json;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Reads JSON, perhaps with comments and trailing commas, and keeps each value's line.</summary>
internal ref struct JsonTree(ReadOnlySpan<byte> utf8, SpecNotes notes)
{
    private readonly ReadOnlySpan<byte> _utf8 = utf8;

    private Utf8JsonReader _reader = new(utf8, new JsonReaderOptions
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Js.MaxDepth,
    });

    private int _line = 1;
    private int _counted;

    /// <exception cref="WorkflowFormatException">It is not JSON.</exception>
    public static SpecValue Read(string text, SpecNotes notes)
    {
        var utf8 = Encoding.UTF8.GetBytes(text);
        var tree = new JsonTree(utf8, notes);
        try
        {
            tree.Next();
            var top = tree.ReadValue();
            tree.Next();
            return top;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // That reader words the fault, with its line and column.
            JsonFile.Parse(utf8);
            throw new SpecValue(tree._line).Wrong($"The JSON cannot be read. {error.Message}");
        }
    }

    private JsonTokenType Next()
    {
        if (_reader.Read())
        {
            _line += _utf8[_counted..(int)_reader.TokenStartIndex].Count((byte)'\n');
            _counted = (int)_reader.TokenStartIndex;
        }

        return _reader.TokenType;
    }

    private SpecValue ReadValue()
    {
        var value = new SpecValue(_line);
        switch (_reader.TokenType)
        {
            case JsonTokenType.StartObject:
                var map = new OrderedDictionary<string, SpecValue>();
                while (Next() != JsonTokenType.EndObject)
                {
                    var (name, line) = (_reader.GetString()!, _line);
                    Next();
                    notes.Set(map, name, ReadValue() with { Line = line });
                }

                return value with { Map = map };
            case JsonTokenType.StartArray:
                var list = new List<SpecValue>();
                while (Next() != JsonTokenType.EndArray)
                {
                    list.Add(ReadValue());
                }

                return value with { List = list };
            case JsonTokenType.String or JsonTokenType.Null:
                return value with { Text = _reader.GetString() };
            default:
                return value with { Text = Encoding.UTF8.GetString(_reader.ValueSpan), IsPlain = true };
        }
    }
}
