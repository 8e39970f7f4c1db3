using System.Text.Json;
using Acornima;
using Acornima.Ast;

namespace Wakeline.Workflows.Scripting;

/// <summary>The JavaScript between one pair of double braces, and what parsing it showed.</summary>
internal sealed class ExpressionScript
{
    private const int QuotedLength = 80;

    private static readonly ParserOptions Options = new() { PreserveParens = true };

    private string _code = "undefined";
    private IReadOnlyList<SourceEdit> _edits = [];
    private HashSet<string> _names = [];

    public string? SyntaxError { get; private init; }

    public bool MayWrite { get; private init; }

    /// <summary>The field that the expression reads, if that is all it does.</summary>
    public FieldRead? Field { get; private init; }

    public static ExpressionScript Parse(string source)
    {
        // At the start of a statement a brace would open a block, but here it opens an object.
        var code = source.AsSpan().TrimStart().StartsWith('{') ? $"({source}\n)" : source;
        try
        {
            if (new Parser(Options).ParseScript(code).Body is not [ExpressionStatement first, ..])
            {
                return Invalid(source, "it must be a single expression that gives a value");
            }

            var survey = ExpressionSurvey.Of(first.Expression);
            return new ExpressionScript
            {
                _code = code[..first.Expression.End],
                _edits = survey.Edits,
                _names = survey.Names,
                MayWrite = survey.MayWrite,
                Field = FieldRead.From(first.Expression),
            };
        }
        catch (ParseErrorException error)
        {
            var unclosed = source.Count('{') > source.Count('}');
            return Invalid(source, unclosed ? "\"}}\" ends it early, so write \"} }\" inside it" : error.Description);
        }
        catch (InsufficientExecutionStackException)
        {
            return Invalid(source, "it is nested too deeply");
        }
    }

    public void WriteTo(Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        writer.WriteString("code", _code);
        writer.WriteStartArray("names");
        foreach (var name in _names)
        {
            writer.WriteStringValue(name);
        }

        writer.WriteEndArray();
        writer.WriteStartArray("edits");
        foreach (var edit in _edits)
        {
            writer.WriteStartObject();
            writer.WriteNumber("start", edit.Start);
            writer.WriteNumber("end", edit.End);
            writer.WriteString("text", edit.Text);
            writer.WriteString("method", edit.Method);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    private static ExpressionScript Invalid(string source, string reason)
    {
        var quoted = Excerpt.Of(source.Trim(), QuotedLength);
        return new ExpressionScript { SyntaxError = $"The expression {{{{ {quoted} }}}} is not valid: {reason}." };
    }
}
