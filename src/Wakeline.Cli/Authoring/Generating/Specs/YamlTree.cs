using Wakeline.Workflows;
using Wakeline.Workflows.Format;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Reads YAML. An alias shares its anchor's value, but counts against the limits as a copy would.</summary>
internal sealed class YamlTree(Parser parser, SpecNotes notes)
{
    public const int MaxValues = 2_000_000;

    private readonly Dictionary<AnchorName, (SpecValue Value, long Size, int Height)> _anchors = [];
    private long _size;
    private int _deepest;

    /// <exception cref="WorkflowFormatException">It is not YAML, or is past a limit.</exception>
    public static SpecValue Read(string text, SpecNotes notes)
    {
        var parser = new Parser(new StringReader(text));
        try
        {
            parser.Consume<StreamStart>();
            var documents = new List<SpecValue>();
            while (documents.Count < 2 && parser.TryConsume<DocumentStart>(out _))
            {
                documents.AddRange(new YamlTree(parser, notes).ReadValue(0) is { IsMissing: false } top ? [top] : []);
                parser.Consume<DocumentEnd>();
            }

            return documents is [_, var second]
                ? throw second.Wrong("A second YAML document starts here. Keep one spec in a file.")
                : documents.FirstOrDefault() ?? new(1);
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            var line = (error as YamlException)?.End.Line ?? parser.Current?.End.Line ?? 1;
            throw new SpecValue((int)line).Wrong(
                $"The YAML cannot be read. {error.Message.TrimEnd('.')}. Check the indentation around here, and "
                + "that it does not mix tabs and spaces. Put text that has \": \" in it in quotes.");
        }
    }

    private SpecValue ReadValue(int depth)
    {
        var (start, sizeBefore, deepestBefore) = (parser.Consume<ParsingEvent>(), _size, _deepest);
        var value = new SpecValue((int)start.Start.Line);
        if (start is AnchorAlias alias)
        {
            var (known, size, height) = _anchors.TryGetValue(alias.Value, out var found) ? found : throw value.Wrong(
                $"The alias *{alias.Value} has no anchor that ends before it. Define &{alias.Value} first.");
            Count(value, size, depth + height);
            return known;
        }

        _deepest = 0;
        Count(value, 1, depth);
        value = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => value,
            Scalar scalar => value with { Text = scalar.Value, IsPlain = scalar.IsPlainImplicit },
            SequenceStart => value with { List = ReadList(depth) },
            _ => value with { Map = ReadMap(depth) },
        };
        if (start is NodeEvent { Anchor: { IsEmpty: false } anchor })
        {
            _anchors[anchor] = (value, _size - sizeBefore, _deepest - depth);
        }

        _deepest = Math.Max(_deepest, deepestBefore);
        return value;
    }

    private void Count(SpecValue place, long size, int depth)
    {
        (_size, _deepest) = (_size + size, Math.Max(_deepest, depth));
        if (_size > MaxValues || depth > Js.MaxDepth)
        {
            throw place.Wrong(
                $"With its aliases written out, the YAML passes the limit of {MaxValues} values or {Js.MaxDepth} "
                + "levels. Split the spec.");
        }
    }

    private List<SpecValue> ReadList(int depth)
    {
        var list = new List<SpecValue>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            list.Add(ReadValue(depth + 1));
        }

        return list;
    }

    private OrderedDictionary<string, SpecValue> ReadMap(int depth)
    {
        var (map, merged) = (new OrderedDictionary<string, SpecValue>(), new List<SpecValue>());
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var written = (parser.Current as Scalar)?.Value;
            var (key, value) = (ReadValue(depth + 1), ReadValue(depth + 1));
            if (key is { Text: "<<", IsPlain: true })
            {
                merged.AddRange(value.List ?? [value]);
                continue;
            }

            var name = written ?? key.Text
                ?? throw key.Wrong("A name is not text. If it has braces, put it in quotes.");
            notes.Set(map, name, value with { Line = key.Line });
        }

        foreach (var (name, value) in merged.SelectMany(other => other.Fields))
        {
            map.TryAdd(name, value);
        }

        return map;
    }
}
