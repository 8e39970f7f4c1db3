using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Acornima;
using Acornima.Ast;

namespace Wakeline.Workflows.Agents;

/// <summary>Finds what <c>$fromAI(key, description, type, default)</c> calls ask for, without running them.</summary>
internal static partial class FromAI
{
    /// <summary>Each closing bracket is tried as the call's end, so their number bounds the work.</summary>
    private const int MaxBrackets = 200;

    public static bool IsIn(string text) => Opening().IsMatch(text);

    public static JsonObject SchemaOf(JsonNode? parameters)
    {
        var (properties, required) = (new JsonObject(), new List<string>());
        foreach (var argument in Texts(parameters).SelectMany(Read))
        {
            var known = (properties[argument.Key] ??= SchemaOf(argument.Type)).AsObject();
            if (!Js.DeepEquals(known["type"], SchemaOf(argument.Type)["type"]))
            {
                throw new NodeException($"$fromAI() asks for \"{argument.Key}\" with two types. Give it one.");
            }

            if (argument.Description != "")
            {
                known["description"] ??= argument.Description;
            }

            if (argument.Default is { } source && Js.TryParseLiteral(source, out var fallback))
            {
                known["default"] ??= fallback;
            }

            required.AddRange(argument.Default is null ? [argument.Key] : []);
        }

        return new JsonObject
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["required"] = new JsonArray([.. required.Distinct()]),
        };
    }

    private static JsonObject SchemaOf(string type) => type switch
    {
        "string" or "number" or "boolean" => new() { ["type"] = type },
        "json" => new() { ["type"] = new JsonArray("object", "array"), ["items"] = new JsonObject() },
        _ => throw new NodeException($"$fromAI() has no type \"{type}\". Use string, number, boolean or json."),
    };

    private static IEnumerable<string> Texts(JsonNode? value) => value switch
    {
        JsonObject fields => fields.SelectMany(field => Texts(field.Value)),
        JsonArray elements => elements.SelectMany(Texts),
        _ => Js.AsString(value) is { } text ? [text] : [],
    };

    private static IEnumerable<Argument> Read(string text)
    {
        for (var opening = Opening().Match(text); opening.Success;)
        {
            var (call, source) = ParseCall(text, opening.Index);
            string? Source(int position) => call.Arguments.ElementAtOrDefault(position) is { } given
                and not Identifier { Name: "undefined" }
                ? source[given.Start..given.End]
                : null;
            string? Literal(int position) => TextOf(call.Arguments.ElementAtOrDefault(position));

            yield return Literal(0) is { } key && Key().IsMatch(key)
                ? new(key, Literal(1) ?? "", Literal(2) is [_, ..] type ? type.ToLowerInvariant() : "string", Source(3))
                : throw new NodeException(
                    $"{source} needs a key in quotes, of 1 to 64 letters, digits, underscores and hyphens.");

            // The default may be another call, while a description may merely mention one.
            var next = call.Arguments is [_, _, _, var last, ..] && TextOf(last) is null ? last.Start : source.Length;
            opening = Opening().Match(text, opening.Index + next);
        }
    }

    private static (CallExpression Call, string Source) ParseCall(string text, int start)
    {
        var end = start;
        for (var tries = 0; tries < MaxBrackets && (end = text.IndexOf(')', end) + 1) > 0; tries++)
        {
            if (TryParse(text[start..end]) is CallExpression call)
            {
                return (call, text[start..end]);
            }
        }

        throw new NodeException("A $fromAI( call is not valid JavaScript. Check its quotes and brackets.");
    }

    private static Expression? TryParse(string source)
    {
        try
        {
            return new Parser().ParseExpression(source);
        }
        catch (Exception error) when (error is ParseErrorException or InsufficientExecutionStackException)
        {
            return null;
        }
    }

    private static string? TextOf(Expression? value) => value switch
    {
        StringLiteral text => text.Value,
        TemplateLiteral { Quasis: [var only] } => only.Value.Cooked,
        BinaryExpression { Operator: Operator.Addition } => TextOfSum(value),
        _ => null,
    };

    /// <summary>A sum nests as deeply as it is long, so recursion would overflow the stack.</summary>
    private static string? TextOfSum(Expression sum)
    {
        var terms = new Stack<string?>();
        while (sum is BinaryExpression { Operator: Operator.Addition } addition)
        {
            terms.Push(TextOf(addition.Right));
            sum = addition.Left;
        }

        terms.Push(TextOf(sum));
        return terms.Contains(null) ? null : string.Concat(terms);
    }

    [GeneratedRegex(@"\$from(?:AI|Ai|ai)\s*\(")]
    private static partial Regex Opening();

    [GeneratedRegex(@"^[a-zA-Z0-9_-]{1,64}\z")]
    private static partial Regex Key();

    /// <summary>The default is JavaScript source, or null if there is none.</summary>
    private sealed record Argument(string Key, string Description, string Type, string? Default);
}
