using System.Collections.Frozen;
using System.Runtime.CompilerServices;
using Acornima.Ast;
using SyntaxNode = Acornima.Ast.Node;

namespace Wakeline.Workflows.Scripting;

/// <summary>Replaces a range of an expression's source.</summary>
/// <param name="Start">Where the range starts.</param>
/// <param name="End">Where it ends, which for an insertion is where it starts.</param>
/// <param name="Text">What takes its place.</param>
/// <param name="Method">If set, the edit applies only if an extension method has this name.</param>
internal readonly record struct SourceEdit(int Start, int End, string Text, string? Method = null);

/// <summary>Walks an expression to find the calls that must be rewritten, and whether it may change anything.</summary>
/// <remarks>
/// Extension methods are not put on prototypes, where <c>values</c> or <c>first</c> would pass for fields of the
/// data, Code nodes would see them, and <c>null</c> could not have them. Instead <c>x.first()</c> becomes
/// <c>$$method(x, "first")()</c>.
/// </remarks>
internal sealed class ExpressionSurvey
{
    private static readonly FrozenSet<string> WritingNames = FrozenSet.Create(
        "assign", "defineProperties", "defineProperty", "freeze", "preventExtensions", "seal", "setPrototypeOf",
        "__defineGetter__", "__defineSetter__", "__proto__", "constructor", "getPrototypeOf", "prototype",
        "eval", "Function", "globalThis", "Reflect", "$evaluateExpression", "$getWorkflowStaticData");

    private static readonly FrozenSet<string> InPlaceMethods = FrozenSet.Create(
        "copyWithin", "fill", "pop", "push", "shift", "sort", "splice", "unshift");

    private static readonly FrozenSet<string> NewArrayMethods = FrozenSet.Create(
        "concat", "entries", "filter", "flat", "flatMap", "keys", "map", "match", "slice", "split", "values");

    private readonly List<SourceEdit> _edits = [];

    /// <summary>In the order of the source, and never overlapping.</summary>
    public IReadOnlyList<SourceEdit> Edits => [.. _edits.OrderBy(edit => edit.Start)];

    /// <summary>Every name that is used as a variable.</summary>
    public HashSet<string> Names { get; } = [];

    public bool MayWrite { get; private set; }

    public static ExpressionSurvey Of(Expression expression)
    {
        var survey = new ExpressionSurvey();
        survey.Visit(expression);
        return survey;
    }

    private static bool Writes(SyntaxNode node) => node switch
    {
        AssignmentExpression or UpdateExpression or ForInStatement or ForOfStatement => true,
        UnaryExpression unary => unary.Operator == Acornima.Operator.Delete,
        Identifier identifier => WritingNames.Contains(identifier.Name),
        MemberExpression member when NameOf(member) is { } name =>
            WritingNames.Contains(name) || (InPlaceMethods.Contains(name) && !IsNewArray(member.Object)),
        _ => false,
    };

    private static bool IsNewArray(Expression value) => value is ArrayExpression
        || (value is CallExpression { Callee: MemberExpression called }
            && NewArrayMethods.Contains(NameOf(called) ?? ""));

    private static string? NameOf(MemberExpression member) =>
        (member.Property as Identifier)?.Name ?? (member.Property as StringLiteral)?.Value;

    /// <summary>The last <c>?.</c> in a chain of members and calls, or null if it has none.</summary>
    private static Expression? FindOptionalLink(Expression? link)
    {
        while (link is not (null or IChainElement { Optional: true }))
        {
            link = (link as MemberExpression)?.Object ?? (link as CallExpression)?.Callee;
        }

        return link;
    }

    /// <summary>The variable that keeps what stood before a <c>?.</c>, to tell if the chain was cut.</summary>
    private static string GuardOf(Expression link) => link is MemberExpression ? $"$$guard{link.End}" : "null";

    private void Visit(SyntaxNode node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        MayWrite |= Writes(node);
        switch (node)
        {
            case CallExpression { Callee: MemberExpression { Computed: false, Property: Identifier name } member } call
                when member.Object is not Super:
                VisitMethodCall(call, member, name);
                break;
            case CallExpression { Callee: Identifier { Name: "$if" }, Arguments: [var test, _, ..] } call
                when !call.Arguments.Any(argument => argument is SpreadElement):
                VisitIf(call, test);
                break;
            case Identifier identifier:
                Names.Add(identifier.Name);
                break;
            case MemberExpression { Computed: false } member:
                VisitObject(member);
                break;
            case MemberExpression member:
                VisitObject(member);
                Visit(member.Property);
                break;
            case IProperty { Computed: false, Value: { } value }:
                Visit(value);
                break;
            default:
                foreach (var child in node.ChildNodes)
                {
                    Visit(child);
                }

                break;
        }
    }

    private void VisitObject(MemberExpression member)
    {
        if (!member.Optional)
        {
            Visit(member.Object);
            return;
        }

        Names.Add(GuardOf(member));
        _edits.Add(new SourceEdit(member.Start, member.Start, $" $$same({GuardOf(member)} = "));
        Visit(member.Object);
        _edits.Add(new SourceEdit(member.Object.End, member.Object.End, ")"));
    }

    private void VisitMethodCall(CallExpression call, MemberExpression member, Identifier name)
    {
        // The rewritten call ends the chain that came before it, so it must pass on the short circuit itself.
        var link = FindOptionalLink(member);
        var opening = link is null ? " $$method(" : " $$optionalMethod(";
        var closing = link is null
            ? $", \"{name.Name}\")"
            : $", \"{name.Name}\", {GuardOf(link)})" + (call.Optional ? "" : "?.");

        _edits.Add(new SourceEdit(member.Start, member.Start, opening, name.Name));
        VisitObject(member);
        MayWrite |= Writes(member);
        _edits.Add(new SourceEdit(member.Object.End, member.End, closing, name.Name));
        foreach (var argument in call.Arguments)
        {
            Visit(argument);
        }
    }

    /// <summary>Delays the branches of <c>$if</c>, since the one that is not taken might fail.</summary>
    private void VisitIf(CallExpression call, Expression test)
    {
        _edits.Add(new SourceEdit(call.Callee.Start, call.Callee.End, "$$if"));
        Visit(test);
        foreach (var branch in call.Arguments.Skip(1))
        {
            _edits.Add(new SourceEdit(branch.Start, branch.Start, "() => ("));
            Visit(branch);
            _edits.Add(new SourceEdit(branch.End, branch.End, ")"));
        }
    }
}
