using System.Text.RegularExpressions;

namespace Wakeline.Nodes.Agents.Tools;

/// <summary>Evaluates arithmetic by recursive descent. Nothing in the text is ever run as code.</summary>
internal sealed partial class Arithmetic
{
    private const int MaxLength = 10_000;
    private const int MaxDepth = 100;
    private const int LargestFactorial = 170;

    private static readonly Dictionary<string, Func<double, double>> Functions = new()
    {
        ["abs"] = Math.Abs,
        ["sign"] = x => double.IsNaN(x) ? x : Math.Sign(x),
        ["sqrt"] = Math.Sqrt,
        ["cbrt"] = Math.Cbrt,
        ["exp"] = Math.Exp,
        ["ln"] = Math.Log,
        ["log"] = Math.Log,
        ["log2"] = Math.Log2,
        ["log10"] = Math.Log10,
        ["floor"] = Math.Floor,
        ["ceil"] = Math.Ceiling,
        ["trunc"] = Math.Truncate,
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["asin"] = Math.Asin,
        ["acos"] = Math.Acos,
        ["atan"] = Math.Atan,
    };

    private readonly Queue<string> _tokens;
    private int _depth;

    private Arithmetic(string text) =>
        _tokens = new(Token().Matches(text).Select(token => token.Value.ToLowerInvariant()));

    public static string Names => $"pi, e, min, max, pow, round(x, digits), {string.Join(", ", Functions.Keys)}";

    /// <exception cref="NodeException">It is not arithmetic, or its result is not a finite number.</exception>
    public static double Evaluate(string text)
    {
        var reader = text.Length <= MaxLength
            ? new Arithmetic(text)
            : throw new NodeException($"The expression is over {MaxLength} characters. Work it out in parts.");
        var result = reader.Sum();
        return reader._tokens.Count > 0 ? throw reader.Unexpected()
            : double.IsFinite(result) ? result
            : throw new NodeException("The result is not a finite number. Look for a division by zero.");
    }

    private static double Factorial(double n) => n is >= 0 and <= LargestFactorial && double.IsInteger(n)
        ? Enumerable.Range(1, (int)n).Aggregate(1.0, (product, factor) => product * factor)
        : double.NaN;

    private static double Apply(string name, List<double> values) => (name, values) switch
    {
        ("min", _) => values.Aggregate(Math.Min),
        ("max", _) => values.Aggregate(Math.Max),
        ("pow", [var x, var y]) => Math.Pow(x, y),
        ("round", [var x]) => Math.Round(x, MidpointRounding.AwayFromZero),
        ("round" or "roundto", [var x, >= 0 and <= 15 and var n]) =>
            Math.Round(x, (int)n, MidpointRounding.AwayFromZero),
        (_, [var x]) when Functions.TryGetValue(name, out var function) => function(x),
        _ => throw new NodeException($"There is no function {name} of {values.Count} values. There are {Names}."),
    };

    [GeneratedRegex(@"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[a-zA-Z][a-zA-Z0-9]*|\*\*|\S")]
    private static partial Regex Token();

    private double Sum()
    {
        var sum = Product();
        while (Take("+", "-") is { } sign)
        {
            sum += sign == "+" ? Product() : -Product();
        }

        return sum;
    }

    private double Product()
    {
        var product = Signed();
        while (Take("*", "×", "/", "÷", "%") is { } operation)
        {
            product = operation switch
            {
                "*" or "×" => product * Signed(),
                "%" => product % Signed(),
                _ => product / Signed(),
            };
        }

        return product;
    }

    /// <summary>Every way of nesting leads through here.</summary>
    private double Signed()
    {
        if (++_depth > MaxDepth)
        {
            throw new NodeException($"The expression is nested over {MaxDepth} deep. Work it out in parts.");
        }

        var value = Take("+", "-") switch
        {
            "+" => Signed(),
            "-" => -Signed(),
            _ => Power(),
        };
        _depth--;
        return value;
    }

    private double Power()
    {
        var value = Atom();
        while (Take("!") is not null)
        {
            value = Factorial(value);
        }

        return Take("^", "**") is null ? value : Math.Pow(value, Signed());
    }

    private double Atom()
    {
        switch (_tokens.TryPeek(out var token) ? token : "")
        {
            case [>= '0' and <= '9', ..] or ['.', _, ..]:
                return Js.ParseNumber(_tokens.Dequeue());
            case "pi" or "e":
                return _tokens.Dequeue() == "pi" ? Math.PI : Math.E;
            case [>= 'a' and <= 'z', ..]:
                return Apply(_tokens.Dequeue(), InBrackets(takesSeveral: true));
            default:
                return InBrackets(takesSeveral: false)[0];
        }
    }

    private List<double> InBrackets(bool takesSeveral)
    {
        List<double> values = [Take("(") is null ? throw Unexpected() : Sum()];
        while (takesSeveral && Take(",") is not null)
        {
            values.Add(Sum());
        }

        return Take(")") is null ? throw Unexpected() : values;
    }

    private string? Take(params ReadOnlySpan<string> wanted) =>
        _tokens.TryPeek(out var token) && wanted.Contains(token) ? _tokens.Dequeue() : null;

    private NodeException Unexpected() => new(
        (_tokens.TryPeek(out var token) ? $"\"{token}\" was not expected there." : "The expression ends too early.")
        + " Give arithmetic alone, with no units or separators of thousands.");
}
