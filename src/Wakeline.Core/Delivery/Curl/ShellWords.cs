using System.Text;

namespace Wakeline.Core.Delivery.Curl;

/// <summary>
/// Splits one command into words as a POSIX shell would. Whatever would need a shell to run, such as a pipe or a
/// variable, is a <see cref="FormatException"/> that names it.
/// </summary>
internal sealed class ShellWords
{
    private readonly string _text;
    private readonly List<string> _words = [];
    private StringBuilder? _word;
    private int _position;

    private ShellWords(string text) => _text = text;

    private StringBuilder Word => _word ??= new StringBuilder();

    private ReadOnlySpan<char> Rest => _text.AsSpan(_position);

    public static List<string> Split(string command)
    {
        var reader = new ShellWords(command.Trim().TrimStart('\uFEFF'));
        while (!reader.Rest.IsEmpty)
        {
            reader.ReadUnquoted();
        }

        reader.EndWord();
        return reader._words;
    }

    private void ReadUnquoted()
    {
        var character = _text[_position++];
        switch (character)
        {
            // A backtick or a caret continues a line in PowerShell and cmd.
            case '\\' or '`' or '^' when SkipLineBreak():
                break;
            case '\\' when !Rest.IsEmpty:
                Word.Append(_text[_position++]);
                break;
            case '\'':
                Word.Append(ReadUpTo('\''));
                break;
            case '"':
                ReadDoubleQuoted();
                break;
            case '$' when Rest is ['\'', ..]:
                _position++;
                Word.Append(AnsiCQuoting.Read(_text, ref _position));
                break;
            case '#' when _word is null:
                _position = _text.IndexOf('\n', _position) is >= 0 and var lineEnd ? lineEnd : _text.Length;
                break;
            case '\\' or ';' when Rest.IsEmpty:
                break;
            case '|' or '&' or ';' or '<' or '>' or '(' or ')':
                throw NeedsShell(DescribeOperator(character));
            case var _ when char.IsWhiteSpace(character):
                EndWord();
                break;
            default:
                RefuseExpansion(character);
                Word.Append(character);
                break;
        }
    }

    private void ReadDoubleQuoted()
    {
        var into = Word;
        while (Rest is not ['"', ..])
        {
            var character = Rest.IsEmpty ? throw Unclosed('"') : _text[_position++];
            if (character == '\\' && Rest is ['"' or '\\' or '$' or '`', ..])
            {
                into.Append(_text[_position++]);
            }
            else if (character == '\\' && Rest is ['\n', ..] or ['\r', '\n', ..])
            {
                SkipLineBreak();
            }
            else
            {
                RefuseExpansion(character);
                into.Append(character);
            }
        }

        _position++;
    }

    private ReadOnlySpan<char> ReadUpTo(char quote)
    {
        var length = Rest.IndexOf(quote);
        var content = length >= 0 ? Rest[..length] : throw Unclosed(quote);
        _position += length + 1;
        return content;
    }

    // Spaces between the mark and the line break are an accident of copying, and are forgiven.
    private bool SkipLineBreak()
    {
        var beyond = Rest.TrimStart(" \t\r");
        if (beyond is not ['\n', ..])
        {
            return false;
        }

        _position = _text.Length - beyond.Length + 1;
        return true;
    }

    private void RefuseExpansion(char character)
    {
        if (character == '`' || (character == '$' && Rest is ['(', ..]))
        {
            throw NeedsShell($"a command substitution ({(character == '`' ? "`…`" : "$(…)")})");
        }

        if (character == '$' && Rest is [var first, ..] && (char.IsAsciiLetter(first) || first is '_' or '{'))
        {
            var name = string.Concat(_text.Skip(_position).Take(64).TakeWhile(IsPartOfVariable));
            throw NeedsShell($"the variable ${name}");
        }
    }

    private void EndWord()
    {
        if (_word is not null)
        {
            _words.Add(_word.ToString());
        }

        _word = null;
    }

    private static bool IsPartOfVariable(char character) =>
        char.IsLetterOrDigit(character) || character is '_' or '{' or '}';

    private static string DescribeOperator(char character) => character switch
    {
        '|' => "a pipe (|)",
        '<' or '>' => $"a redirection ({character})",
        _ => $"an unquoted {character}",
    };

    private static FormatException NeedsShell(string what) =>
        new($"It has {what}, and no shell is run. Remove it, or put it in single quotes if it is meant as text.");

    private static FormatException Unclosed(char quote) => new($"A quote ({quote}) is never closed.");
}
