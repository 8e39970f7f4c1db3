namespace Wakeline.Nodes.Tests.Routing;

/// <summary>Spells filter parameters. Both sides of a condition are JavaScript, without single quotes.</summary>
internal static class Conditions
{
    public const string Strict = "{typeValidation: 'strict', version: 2}";
    public const string Loose = "{typeValidation: 'loose', version: 2}";

    /// <summary>A test is a type, an operation and, if it differs, the type of the right side.</summary>
    public static string Row(string left, string test, string? right = null)
    {
        var words = test.Split(' ');
        var rest = right is null ? ", singleValue: true" : words is [_, _, var type] ? $", rightType: '{type}'" : "";
        return $"{{leftValue: '{Expression(left)}', rightValue: '{(right is null ? "" : Expression(right))}', "
            + $"operator: {{type: '{words[0]}', operation: '{words[1]}'{rest}}}}}";
    }

    public static string Of(string rows, string options = Strict, string combinator = "and") =>
        $"{{conditions: {{options: {options}, combinator: '{combinator}', conditions: [{rows}]}}}}";

    public static string Expression(string code) => "={{ " + (code.StartsWith('{') ? $"({code})" : code) + " }}";
}
