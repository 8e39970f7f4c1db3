using System.Runtime.InteropServices;
using System.Text;

namespace Wakeline.Nodes.Spreadsheets;

/// <summary>Writes a workbook of one sheet for Excel 97 to 2003, in the records that [MS-XLS] describes.</summary>
internal sealed class XlsWriter
{
    private const int MaxRows = 65_536;
    private const int MaxColumns = 256;
    private const int MaxRecordBytes = 8224;

    // Excel expects fifteen style formats before the first that a cell may use.
    private const int CellFormat = 15;

    private readonly List<byte> _bytes = [];

    private enum Record : ushort
    {
        EndOfFile = 0x000A,
        Font = 0x0031,
        Continue = 0x003C,
        Window = 0x003D,
        CodePage = 0x0042,
        Sheet = 0x0085,
        Format = 0x00E0,
        SharedTexts = 0x00FC,
        Text = 0x00FD,
        Dimensions = 0x0200,
        Number = 0x0203,
        Boolean = 0x0205,
        SheetWindow = 0x023E,
        Style = 0x0293,
        BeginningOfFile = 0x0809,
    }

    public static byte[] Write(List<JsonNode?[]> rows, string sheetName)
    {
        Excel.CheckSheet(rows, sheetName, MaxRows, MaxColumns);
        var (book, sheet, texts) = (new XlsWriter(), new XlsWriter(), new List<string>());
        sheet.PutSheet(rows, texts);
        book.PutGlobals(sheetName, texts);
        book._bytes.AddRange(sheet._bytes);
        return CompoundFile.Wrap("Workbook", CollectionsMarshal.AsSpan(book._bytes));
    }

    private static byte[] Words(params int[] values) =>
        [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

    private static byte[] ShortText(string text) => [(byte)text.Length, 1, .. Encoding.Unicode.GetBytes(text)];

    private void PutGlobals(string sheetName, List<string> texts)
    {
        Begin(kind: 0x05);
        Put(Record.CodePage, Words(1200));
        Put(Record.Window, Words(0, 0, 16_000, 9000, 0x38, 0, 0, 1, 600));
        for (var font = 0; font < 4; font++)
        {
            Put(Record.Font, [.. Words(200, 0, 0x7FFF, 400, 0, 0, 0), .. ShortText("Arial")]);
        }

        for (var format = 0; format <= CellFormat; format++)
        {
            Put(Record.Format, Words(0, 0, format < CellFormat ? 0xFFF5 : 1, 0x20, 0, 0, 0, 0, 0, 0x20C0));
        }

        Put(Record.Style, Words(0x8000, 0xFF00));
        var placeOfOffset = _bytes.Count + 4;
        Put(Record.Sheet, [.. Words(0, 0, 0), .. ShortText(sheetName)]);
        PutTexts(texts);
        Put(Record.EndOfFile, []);
        BitConverter.TryWriteBytes(CollectionsMarshal.AsSpan(_bytes)[placeOfOffset..], _bytes.Count);
    }

    private void PutSheet(List<JsonNode?[]> rows, List<string> texts)
    {
        Begin(kind: 0x10);
        var width = rows.FirstOrDefault()?.Length ?? 0;
        Put(Record.Dimensions, [.. Words(0, 0), .. BitConverter.GetBytes(rows.Count), .. Words(0, width, 0)]);
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, value) in cells.Index().Where(cell => cell.Item is not null))
            {
                PutCell(Words(row, column, CellFormat), value!, texts);
            }
        }

        Put(Record.SheetWindow, Words(0x06B6, 0, 0, 64, 0, 0, 0, 0, 0));
        Put(Record.EndOfFile, []);
    }

    private void PutCell(byte[] place, JsonNode value, List<string> texts)
    {
        if (Js.AsBoolean(value) is { } flag)
        {
            Put(Record.Boolean, [.. place, .. Words(flag ? 1 : 0)]);
        }
        else if (SpreadsheetWriter.AsCellNumber(value) is { } number)
        {
            Put(Record.Number, [.. place, .. BitConverter.GetBytes(number)]);
        }
        else
        {
            Put(Record.Text, [.. place, .. BitConverter.GetBytes(texts.Count)]);
            texts.Add(Excel.TextOf(value));
        }
    }

    /// <summary>A text may go on in the next record, but neither its heading nor a character may be cut.</summary>
    private void PutTexts(List<string> texts)
    {
        var kind = Record.SharedTexts;
        List<byte> part = [.. BitConverter.GetBytes(texts.Count), .. BitConverter.GetBytes(texts.Count)];
        void MakeRoom(int needed, params ReadOnlySpan<byte> opening)
        {
            if (part.Count + needed > MaxRecordBytes)
            {
                Put(kind, CollectionsMarshal.AsSpan(part));
                (kind, part) = (Record.Continue, [.. opening]);
            }
        }

        const byte IsUtf16 = 1;
        Span<char> units = stackalloc char[2];
        foreach (var text in texts)
        {
            MakeRoom(needed: 7);
            part.AddRange([.. Words(text.Length), IsUtf16]);
            foreach (var rune in text.EnumerateRunes())
            {
                var bytes = MemoryMarshal.AsBytes(units[..rune.EncodeToUtf16(units)]);
                MakeRoom(bytes.Length, IsUtf16);
                part.AddRange(bytes);
            }
        }

        Put(kind, CollectionsMarshal.AsSpan(part));
    }

    private void Begin(int kind) => Put(Record.BeginningOfFile, Words(0x0600, kind, 0x0DBB, 0x07CC, 0, 0, 6, 0));

    private void Put(Record kind, ReadOnlySpan<byte> content)
    {
        _bytes.AddRange(Words((int)kind, content.Length));
        _bytes.AddRange(content);
    }
}
