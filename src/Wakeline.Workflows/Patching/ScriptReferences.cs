using System.Text;
using System.Text.RegularExpressions;
using Acornima;
using Acornima.Ast;
using Wakeline.Workflows.Scripting;
using SyntaxNode = Acornima.Ast.Node;

namespace Wakeline.Workflows.Patching;

/// <summary>Renames a node in JavaScript. It goes by the syntax tree, so comments and strings stay.</summary>
internal sealed partial class ScriptReferences(string oldName, string newName)
{
    /// <summary>Code that cannot be parsed comes back as it is.</summary>
    public string Rewrite(string code)
    {
        // A backslash may be an escape within the name.
        var mayRefer = code.Contains('$') && (code.Contains(oldName, StringComparison.Ordinal) || code.Contains('\\'));
        var result = new StringBuilder();
        var position = 0;
        foreach (var edit in (mayRefer ? FindEdits(code) : []).OrderBy(each => each.Start))
        {
            result.Append(code[position..edit.Start]).Append(edit.Text);
            position = edit.End;
        }

        return position == 0 ? code : result.Append(code[position..]).ToString();
    }

    private List<SourceEdit> FindEdits(string code)
    {
        var next = new Stack<SyntaxNode>();
        try
        {
            next.Push(new Parser(CodeSyntax.Options).ParseScript(code));
        }
        catch (Exception problem) when (problem is ParseErrorException or InsufficientExecutionStackException)
        {
            return [];
        }

        var edits = new List<SourceEdit>();
        while (next.TryPop(out var node))
        {
            if (EditOf(node, code) is { } edit)
            {
                edits.Add(edit);
            }

            foreach (var child in node.ChildNodes)
            {
                next.Push(child);
            }
        }

        return edits;
    }

    private SourceEdit? EditOf(SyntaxNode node, string code) => node switch
    {
        CallExpression { Callee: Identifier { Name: "$" or "$items" }, Arguments: [var name, ..] } =>
            Requote(name, code),
        MemberExpression { Computed: true } member when IsNodeTable(member.Object) => Requote(member.Property, code),
        MemberExpression { Property: Identifier name } member when IsNodeTable(member.Object) && name.Name == oldName =>
            PlainName().IsMatch(newName) ? new(name.Start, name.End, newName) : ToBrackets(member, code),
        _ => null,
    };

    /// <summary><c>$node</c>, also as in <c>$item(0).$node</c>.</summary>
    private static bool IsNodeTable(Expression value) => value
        is Identifier { Name: "$node" }
        or MemberExpression { Computed: false, Property: Identifier { Name: "$node" } };

    private SourceEdit ToBrackets(MemberExpression member, string code)
    {
        var start = member.Optional ? member.Property.Start : code.LastIndexOf('.', member.Property.Start);
        return new(start, member.Property.End, $"[{Quote('"')}]");
    }

    private SourceEdit? Requote(Expression literal, string code)
    {
        var name = literal is TemplateLiteral { Quasis: [var only] }
            ? only.Value.Cooked
            : (literal as StringLiteral)?.Value;
        return name == oldName ? new(literal.Start, literal.End, Quote(code[literal.Start])) : null;
    }

    private string Quote(char mark)
    {
        // Two closing braces would end an expression, even inside a string.
        var escaped = newName
            .Replace(@"\", @"\\", StringComparison.Ordinal)
            .Replace($"{mark}", $@"\{mark}", StringComparison.Ordinal)
            .Replace("}}", @"\x7d\x7d", StringComparison.Ordinal);
        return $"{mark}{(mark == '`' ? escaped.Replace("${", @"\${", StringComparison.Ordinal) : escaped)}{mark}";
    }

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_]*\z")]
    private static partial Regex PlainName();
}
