using System.Globalization;
using System.Text.RegularExpressions;
using ExcelNumberFormat;

namespace Wakeline.Nodes.Spreadsheets;

/// <summary>A cell's value, and the number format by which it is shown.</summary>
internal readonly record struct Cell(JsonNode? Value, string? Format = null)
{
    public string Shown => Format is not (null or "General") && Js.AsNumber(Value) is { } number
        ? new NumberFormat(Format).Format(number, CultureInfo.InvariantCulture)
        : CellText.Show(Value);
}

/// <summary>The filled cells of a sheet that has been read, and the records that they make.</summary>
internal sealed partial class Sheet
{
    private readonly Dictionary<(int Row, int Column), Cell> _cells = [];
    private Area _used = new(int.MaxValue, int.MaxValue, -1, -1);

    public void Put(int row, int column, Cell cell)
    {
        if (cell.Value is null)
        {
            return;
        }

        TableLimits.CheckSize(Math.Max(_used.Bottom, row) + 1L, Math.Max(_used.Right, column) + 1L);
        _cells[(row, column)] = cell;
        _used = new(
            Math.Min(_used.Top, row),
            Math.Min(_used.Left, column),
            Math.Max(_used.Bottom, row),
            Math.Max(_used.Right, column));
    }

    /// <summary>Gives the cells away, by <c>range</c>, <c>headerRow</c> and <c>includeEmptyCells</c>.</summary>
    public List<JsonObject> TakeRecords(Parameters options)
    {
        var area = Select(options.Text("range").Trim());
        var fillsGaps = options.Boolean("includeEmptyCells");
        if (_cells.Count == 0 || area.Bottom < area.Top || area.Right < area.Left)
        {
            return [];
        }

        TableLimits.CheckSize(area.Bottom - area.Top + 1L, area.Right - area.Left + 1L);
        var columns = Enumerable.Range(area.Left, area.Right - area.Left + 1).ToList();
        var rows = Enumerable.Range(area.Top, area.Bottom - area.Top + 1)
            .Select(row => columns.ConvertAll(column => _cells.GetValueOrDefault((row, column))));
        if (!options.Boolean("headerRow", fallback: true))
        {
            return [.. rows.Select(row => new JsonObject { ["row"] = ToArray(row, fillsGaps) })];
        }

        var names = NameColumns(rows.First());
        return
        [
            .. rows.Skip(1).Where(row => row.Exists(cell => cell.Value is not null)).Select(row => new JsonObject(row
                .Select((cell, i) => KeyValuePair.Create(names[i], cell.Value ?? (fillsGaps ? "" : null)))
                .Where(field => field.Value is not null))),
        ];
    }

    private static JsonArray ToArray(List<Cell> row, bool fillsGaps) => fillsGaps
        ? new([.. row.Select(cell => cell.Value ?? "")])
        : new([.. row.Take(row.FindLastIndex(cell => cell.Value is not null) + 1).Select(cell => cell.Value)]);

    /// <summary>A column without a heading is <c>__EMPTY</c>, and a repeated name is numbered.</summary>
    private static List<string> NameColumns(List<Cell> header)
    {
        var (taken, repeats) = (new HashSet<string>(), new Dictionary<string, int>());
        return header.ConvertAll(cell =>
        {
            var stem = cell.Value is null ? "__EMPTY" : cell.Shown;
            var name = stem;
            while (!taken.Add(name))
            {
                repeats[stem] = repeats.GetValueOrDefault(stem) + 1;
                name = $"{stem}_{repeats[stem]}";
            }

            return name;
        });
    }

    private Area Select(string range)
    {
        if (range == "")
        {
            return _used;
        }

        if (int.TryParse(range, NumberStyles.None, CultureInfo.InvariantCulture, out var top))
        {
            return _used with { Top = top };
        }

        if (Range().Match(range.ToUpperInvariant()) is not { Success: true, Groups: var parts })
        {
            throw new NodeException(
                $"The range \"{range}\" is not understood. Give cells such as A2:D50, or the number of rows to skip.");
        }

        int Column(int part) => parts[part].Value.Aggregate(0, (sum, letter) => (sum * 26) + letter - 'A' + 1) - 1;
        int Row(int part, int open) => parts[part].Success ? (int)Js.ParseNumber(parts[part].Value) - 1 : open;
        return new(Row(2, _used.Top), Column(1), Math.Min(Row(4, _used.Bottom), _used.Bottom), Column(3));
    }

    [GeneratedRegex(@"^\$?([A-Z]{1,3})\$?([1-9][0-9]{0,6})?:\$?([A-Z]{1,3})\$?([1-9][0-9]{0,6})?$")]
    private static partial Regex Range();

    private readonly record struct Area(int Top, int Left, int Bottom, int Right);
}
