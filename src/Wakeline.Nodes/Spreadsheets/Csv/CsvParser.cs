using System.Text;

namespace Wakeline.Nodes.Spreadsheets.Csv;

/// <summary>One record, the line on which it starts, and what is wrong with its quotes, if anything.</summary>
internal sealed record CsvRow(int Line, List<string> Fields, string? Fault);

/// <summary>Splits CSV text into rows. A faulty row does not stop it, so that callers can skip such rows.</summary>
internal sealed class CsvParser(string text, string delimiter, bool relaxesQuotes)
{
    private const string StrayQuote =
        "has a quote in the middle of a field. Double it and quote the field, or switch on \"relaxQuotes\"";

    /// <summary>A bare return ends lines only in files whose first line it ends.</summary>
    private readonly char _lineEnd =
        text.AsSpan().IndexOfAny('\r', '\n') is >= 0 and var at && text.AsSpan(at) is ['\r'] or ['\r', not '\n', ..]
            ? '\r'
            : '\n';

    private int _at;
    private int _line = 1;
    private string? _fault;

    /// <summary>Whether the spaces after a delimiter belong to it.</summary>
    public bool SkipsSpaces { get; init; }

    /// <summary>The rows from a line on, without blank lines. It can be read once.</summary>
    public IEnumerable<CsvRow> ReadRows(int fromLine)
    {
        for (; _line < fromLine && _at < text.Length; _line++)
        {
            _at = text.IndexOf(_lineEnd, _at) is >= 0 and var end ? end + 1 : text.Length;
        }

        while (_at < text.Length)
        {
            if (!IsAtLineEnd())
            {
                yield return ReadRow();
            }

            _at += text.AsSpan(_at).StartsWith("\r\n") ? 2 : 1;
            _line++;
        }
    }

    private CsvRow ReadRow()
    {
        var (line, fields) = (_line, new List<string>());
        _fault = null;
        while (true)
        {
            fields.Add(_at < text.Length && text[_at] == '"' ? ReadQuoted() : ReadBare());
            if (IsAtLineEnd())
            {
                return new CsvRow(line, fields, _fault);
            }

            _at += delimiter.Length;
            while (SkipsSpaces && _at < text.Length && text[_at] == ' ')
            {
                _at++;
            }
        }
    }

    private string ReadBare()
    {
        var start = _at;
        while (!IsAtFieldEnd())
        {
            _fault ??= text[_at] == '"' && !relaxesQuotes ? StrayQuote : null;
            _at++;
        }

        return text[start.._at];
    }

    private string ReadQuoted()
    {
        var field = new StringBuilder();
        do
        {
            var close = text.IndexOf('"', ++_at);
            if (close < 0)
            {
                (_at, _fault) = (text.Length, "opens a quote that is never closed. Close it");
                return "";
            }

            _line += text.AsSpan(_at..close).Count(_lineEnd);
            field.Append(text.AsSpan(_at..close)).Append('"');
            _at = close + 1;
        }
        while (_at < text.Length && text[_at] == '"');

        if (IsAtFieldEnd())
        {
            return field.ToString(0, field.Length - 1);
        }

        _fault ??= relaxesQuotes ? null : StrayQuote;
        return $"\"{field}{ReadBare()}";
    }

    private bool IsAtFieldEnd() =>
        IsAtLineEnd() || (text[_at] == delimiter[0] && text.AsSpan(_at).StartsWith(delimiter));

    private bool IsAtLineEnd() =>
        text.AsSpan(_at) is [] or ['\n', ..] or ['\r'] or ['\r', '\n', ..] || text[_at] == _lineEnd;
}
