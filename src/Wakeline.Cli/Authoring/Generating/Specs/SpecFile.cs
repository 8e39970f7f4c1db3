using System.Text;
using System.Text.RegularExpressions;
using Wakeline.Workflows.Format;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Reads a spec of either kind, however it was saved.</summary>
internal static partial class SpecFile
{
    public const int MaxBytes = 32 * 1024 * 1024;

    /// <exception cref="WorkflowFormatException">It cannot be used. The message gives the line.</exception>
    public static Api Read(ReadOnlySpan<byte> content, SpecNotes notes)
    {
        var text = Encoding.UTF8.GetString(JsonFile.Unwrap(content)).Replace("\r\n", "\n").Replace('\r', '\n');
        text = text.TrimEnd('\0', '\u001a');
        var shorthand = new ShorthandText();
        var top = JsonStart().IsMatch(text) ? JsonTree.Read(text, notes)
            : ShorthandKey().IsMatch(text) ? YamlTree.Read(shorthand.ToYaml(WithSpaces(text)), notes)
            : ReadYaml(text, notes);
        return top switch
        {
            { IsMissing: true } => throw new WorkflowFormatException("The file is empty."),
            _ when !top["openapi"].IsMissing => new OpenApiReader(top, notes).Read(),
            _ when !top["swagger"].IsMissing =>
                throw top["swagger"].Wrong("This is Swagger 2. Convert it to OpenAPI 3, as swagger2openapi does."),
            _ when !top["metaParams"].Or(top["mainParams"]).IsMissing =>
                new ShorthandReader(shorthand, notes).Read(top),
            _ => throw top.Wrong(
                "This is not a spec. OpenAPI 3 has \"openapi\" at the top, and the shorthand has \"metaParams\" and "
                + "\"mainParams\"."),
        };
    }

    /// <summary>A tab may rightly start a line of a long text, so tabs are replaced only if they must be.</summary>
    private static SpecValue ReadYaml(string text, SpecNotes notes)
    {
        try
        {
            return YamlTree.Read(text.Contains("\n\u00a0") ? WithSpaces(text) : text, notes);
        }
        catch (WorkflowFormatException) when (WithSpaces(text) != text)
        {
            return YamlTree.Read(WithSpaces(text), notes);
        }
    }

    /// <summary>Indents with spaces. A tab is taken to be wider than any run of spaces beside it.</summary>
    private static string WithSpaces(string text)
    {
        var lines = text.Replace(":\u00a0", ": ").Split('\n');
        var longest = lines.Select(line => line.TrimStart('\t'))
            .Max(line => line.AsSpan().TrimStart(' ') is [not ('\t' or '#'), ..] rest ? line.Length - rest.Length : 0);
        var width = longest < 2 ? 2 : longest < 4 ? 4 : 8;
        return string.Join('\n', lines.Select(line => WithSpaces(line, width)));
    }

    /// <summary>The blanks after a list's dash are indentation too.</summary>
    private static string WithSpaces(string line, int tabWidth)
    {
        const string Blanks = " \t\u00a0";
        var rest = line.AsSpan().TrimStart(Blanks);
        rest = rest is ['-', var next, ..] && Blanks.Contains(next) ? rest[1..].TrimStart(Blanks) : rest;
        var spaced = new StringBuilder();
        foreach (var character in line.AsSpan(0, line.Length - rest.Length))
        {
            spaced.Append(character == '-' ? '-' : ' ', character == '\t' ? tabWidth - (spaced.Length % tabWidth) : 1);
        }

        return spaced.Append(rest).ToString();
    }

    [GeneratedRegex(@"\A(\s|//.*)*([{[]|/\*)", RegexOptions.NonBacktracking)]
    private static partial Regex JsonStart();

    [GeneratedRegex("""(\A|\n)[ \t]*["']?(meta|main)Params["']?[ \t]*:""", RegexOptions.NonBacktracking)]
    private static partial Regex ShorthandKey();
}
